package org.heom4j.ensemble;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Hashes that tell ensembles apart, down to what their functions capture, and are the same in separate runs of a
 * program. Two ensembles are the same if they share a hash.
 *
 * <p>Java's serial form also shows which equal objects are one object, and the order within hash tables. So the hash of
 * an object's value is taken of its own fields, with the hash of each object that it refers to in that object's place.
 */
final class Fingerprint {
    /** Stands in for {@code List.of}, {@code Set.of} and {@code Map.of} in a serial form. */
    private static final String IMMUTABLE_COLLECTION = "java.util.CollSer";

    private static final Set<Class<?>> UNORDERED = Set.of(HashMap.class, HashSet.class, ConcurrentHashMap.class);

    private final IdentityHashMap<Object, String> known = new IdentityHashMap<>();
    private int depth;

    private Fingerprint() {}

    /** Returns the hash of the serial form, which is all that results of version 1 have, and then that of the value. */
    static List<String> of(Design design, SampleFunction function) {
        List<String> hashes = new ArrayList<>();
        try {
            MessageDigest digest = sha256();
            try (var out = new ObjectOutputStream(new DigestOutputStream(OutputStream.nullOutputStream(), digest))) {
                out.writeObject(design);
                out.writeObject(function);
            }
            hashes.add(HexFormat.of().formatHex(digest.digest()));
            hashes.add(new Fingerprint().hash(new Object[] {design, function}));
        } catch (IOException | StackOverflowError unreadable) {
            // A function that cannot be serialized still runs here, but cannot be compared with another.
            hashes.add(UUID.randomUUID().toString());
        }
        return hashes;
    }

    /** Joins the two fields in which the hashes are stored. A serial form of version 1 lacks the second. */
    static List<String> stored(String first, String @Nullable [] others) {
        return Stream.concat(Stream.of(first), others == null ? Stream.empty() : Stream.of(others))
                .toList();
    }

    static String[] afterFirst(List<String> hashes) {
        return hashes.stream().skip(1).toArray(String[]::new);
    }

    private String hash(@Nullable Object value) throws IOException {
        if (value == null) {
            return "null";
        }
        // This stands for the object wherever it refers back to itself.
        String hash = known.putIfAbsent(value, "cycle " + depth);
        if (hash == null) {
            depth++;
            hash = HexFormat.of().formatHex(sha256().digest(content(value)));
            depth--;
            known.put(value, hash);
        }
        return hash;
    }

    private byte[] content(Object value) throws IOException {
        if (UNORDERED.contains(value.getClass())) {
            return sorted(value);
        }
        byte[] fields = fields(value);
        if (!value.getClass().getName().equals(IMMUTABLE_COLLECTION)) {
            return fields;
        }
        // Reading it back, with hashes for its elements, is the only way to learn which kind it is.
        try (var in = new ObjectInputStream(new ByteArrayInputStream(fields))) {
            Object collection = in.readObject();
            return collection instanceof List<?> ? fields : sorted(collection);
        } catch (ClassNotFoundException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private byte[] sorted(Object table) throws IOException {
        List<String> entries = new ArrayList<>();
        if (table instanceof Map<?, ?> map) {
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                entries.add(hash(new Object[] {entry.getKey(), entry.getValue()}));
            }
        } else {
            for (Object element : (Set<?>) table) {
                entries.add(hash(new Object[] {element}));
            }
        }
        return fields(entries.stream().sorted().toList().toString());
    }

    private byte[] fields(Object value) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (var out = new OwnFields(bytes)) {
            out.writeObject(value);
        }
        return bytes.toByteArray();
    }

    /** Writes one object, and a hash for each other. Equal hashes are one string, whether or not their objects were. */
    private final class OwnFields extends ObjectOutputStream {
        private final Map<String, String> written = new HashMap<>();
        private boolean inside;

        OwnFields(OutputStream out) throws IOException {
            super(out);
            enableReplaceObject(true);
        }

        @Override
        protected Object replaceObject(Object object) throws IOException {
            if (inside) {
                return written.computeIfAbsent(hash(object), hash -> hash);
            }
            inside = true;
            return object;
        }
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("every JVM has SHA-256", impossible);
        }
    }
}
