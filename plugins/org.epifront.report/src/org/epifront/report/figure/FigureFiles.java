package org.epifront.report.figure;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.epifront.model.io.AtomicFiles;
import org.epifront.model.io.CsvWriter;
import org.epifront.report.internal.svg.SvgWriter;

/** Saves a figure at its own size. A file is written whole or not at all. */
public final class FigureFiles {
  private static final double DOTS_PER_INCH = 300;

  /** The kinds of file, named for their extensions. */
  public enum Format {
    /** At 300 dots to the inch. */
    PNG,
    SVG,
    /** Only for a figure with {@link Figure.Ability#CSV}. */
    CSV
  }

  private FigureFiles() {}

  public static void write(Figure figure, Viewpoint viewpoint, Format format, Path file)
      throws IOException {
    switch (format) {
      case PNG -> {
        BufferedImage image =
            Rendering.of(figure, figure.size(), viewpoint, DOTS_PER_INCH / 96).image();
        AtomicFiles.writeBytes(file, out -> writePng(image, out));
      }
      case SVG ->
          AtomicFiles.write(
              file, new SvgWriter().element(figure, viewpoint, figure.title()) + "\n");
      case CSV ->
          AtomicFiles.writeText(file, out -> figure.writeCsv(new CsvWriter(out), viewpoint));
    }
  }

  /** The file states its resolution, so that a word processor places it at its proper size. */
  private static void writePng(BufferedImage image, OutputStream out) throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
    var resolution = new IIOMetadataNode("pHYs");
    String perMetre = Long.toString(Math.round(DOTS_PER_INCH / 0.0254));
    resolution.setAttribute("pixelsPerUnitXAxis", perMetre);
    resolution.setAttribute("pixelsPerUnitYAxis", perMetre);
    resolution.setAttribute("unitSpecifier", "meter");
    var root = new IIOMetadataNode(metadata.getNativeMetadataFormatName());
    root.appendChild(resolution);
    metadata.mergeTree(metadata.getNativeMetadataFormatName(), root);
    try (var stream = new MemoryCacheImageOutputStream(out)) {
      writer.setOutput(stream);
      writer.write(new IIOImage(image, null, metadata));
    } finally {
      writer.dispose();
    }
  }
}
