package org.heom4j.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the manual to the code: each Java block is a marked part of some test, and each link leads to a file. */
class PagesTest {
    private static final Path ROOT = Path.of("..");
    private static final Pattern BLOCK = Pattern.compile("(?ms)^ *```java\\R(.*?)^ *```");
    private static final Pattern SNIPPET = Pattern.compile("(?ms)^ *// snippet\\R(.*?)^ *// end snippet$");
    private static final Pattern LINK = Pattern.compile("]\\((?!\\w+:)([\\w./-]+\\.\\w+)(?:#[^)]*)?\\)");

    private static List<Path> files(Path directory, int depth, String ending) throws IOException {
        try (Stream<Path> all = Files.walk(directory, depth)) {
            return all.filter(file -> file.toString().endsWith(ending)).toList();
        }
    }

    private static List<Path> pages() throws IOException {
        List<Path> pages = new ArrayList<>(files(ROOT, 1, "README.md"));
        pages.addAll(files(ROOT.resolve("docs"), 1, ".md"));
        return pages;
    }

    private static List<String> find(Pattern pattern, Path file) throws IOException {
        return pattern.matcher(Files.readString(file))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static String essence(String code) {
        return code.replaceAll("(?m)^ *import .*", "").replaceAll("\\s", "");
    }

    @Test
    void everyJavaBlockIsRunByATest() throws IOException {
        List<String> snippets = new ArrayList<>();
        for (String module : List.of("heom-psd", "heom-core", "heom-examples")) {
            for (Path test : files(ROOT.resolve(module).resolve("src"), Integer.MAX_VALUE, "Test.java")) {
                find(SNIPPET, test).forEach(snippet -> snippets.add(essence(snippet)));
            }
        }
        int blocks = 0;
        List<String> untested = new ArrayList<>();
        for (Path page : pages()) {
            for (String block : find(BLOCK, page)) {
                blocks++;
                if (!snippets.contains(essence(block))) {
                    untested.add(page.getFileName() + ":\n" + block);
                }
            }
        }
        assertThat(blocks).isPositive();
        assertThat(untested)
                .as("blocks that no test has between '// snippet' and '// end snippet'")
                .isEmpty();
    }

    @Test
    void everyLinkLeadsToAFile() throws IOException {
        List<Path> targets = new ArrayList<>();
        for (Path page : pages()) {
            find(LINK, page).forEach(link -> targets.add(page.resolveSibling(link)));
        }
        assertThat(targets).isNotEmpty();
        assertThat(targets.stream().filter(Files::notExists)).as("broken links").isEmpty();
    }
}
