package org.heom4j.examples.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;

/** A titled grid of panels, filled row by row. */
public final class Figure {
    private static final double PIXELS_PER_POINT = 1.5;
    private static final int TITLE_HEIGHT = 34;

    private final String title;
    private final List<Panel> panels;
    private int columns;
    private int panelWidth;
    private int panelHeight;

    private Figure(String title, List<? extends Panel> panels) {
        this.title = title;
        this.panels = List.copyOf(panels);
        columns = panels.size();
        panelWidth = columns == 1 ? 680 : 440;
        panelHeight = columns == 1 ? 420 : 350;
    }

    /** A figure with its panels in one row. */
    public static Figure of(String title, Panel... panels) {
        return of(title, List.of(panels));
    }

    /** A figure with its panels in one row. */
    public static Figure of(String title, List<? extends Panel> panels) {
        return new Figure(title, panels);
    }

    /** Starts a new row after this many panels. */
    public Figure columns(int count) {
        columns = count;
        return this;
    }

    /** Sets the size of each panel in points, of which a label is 13 high. */
    public Figure panelSize(int width, int height) {
        panelWidth = width;
        panelHeight = height;
        return this;
    }

    /** Draws the figure as PNG. */
    public void write(Path file) throws IOException {
        int width = columns * panelWidth;
        int height = TITLE_HEIGHT + (panels.size() + columns - 1) / columns * panelHeight;
        BufferedImage image = new BufferedImage(
                (int) (PIXELS_PER_POINT * width), (int) (PIXELS_PER_POINT * height), BufferedImage.TYPE_INT_RGB);
        Graphics2D canvas = image.createGraphics();
        canvas.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
        canvas.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        canvas.setColor(Color.WHITE);
        canvas.fillRect(0, 0, width, height);
        canvas.setColor(Style.INK);
        canvas.setFont(Style.HEADING);
        canvas.drawString(title, (width - canvas.getFontMetrics().stringWidth(title)) / 2, TITLE_HEIGHT - 10);
        for (int i = 0; i < panels.size(); i++) {
            int left = i % columns * panelWidth;
            int top = TITLE_HEIGHT + i / columns * panelHeight;
            panels.get(i).chart().draw(canvas, new Rectangle2D.Double(left, top, panelWidth, panelHeight));
        }
        canvas.dispose();
        ImageIO.write(image, "png", file.toFile());
    }
}
