package org.heom4j.examples.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HeatMapTest {
    @Test
    void theFirstIndexRunsRightAndTheSecondUp(@TempDir Path directory) throws IOException {
        double[] axis = {0, 1};
        Path file = directory.resolve("map.png");
        Figure.of("", HeatMap.of("", "x", "y", axis, axis, new double[][] {{0, 1}, {-1, 0}}))
                .write(file);
        BufferedImage image = ImageIO.read(file.toFile());
        Color topLeft = new Color(image.getRGB(image.getWidth() / 4, image.getHeight() / 4));
        Color bottomRight = new Color(image.getRGB(image.getWidth() * 3 / 4, image.getHeight() * 3 / 4));
        assertThat(topLeft.getRed()).isGreaterThan(topLeft.getBlue() + 50);
        assertThat(bottomRight.getBlue()).isGreaterThan(bottomRight.getRed() + 50);
    }
}
