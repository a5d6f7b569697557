module consumer {
    requires org.heom4j.core;
}
