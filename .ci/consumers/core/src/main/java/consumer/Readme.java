package consumer;

// README's imports

final class Readme {
    static void run() throws Exception {
        // README's snippet
    }
}
