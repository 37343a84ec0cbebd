package org.epifront.report.internal.svg;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.RenderedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epifront.model.io.Numbers;
import org.epifront.report.figure.Figure;
import org.epifront.report.figure.Viewpoint;
import org.jspecify.annotations.Nullable;

/**
 * Writes figures as compact SVG. The letters of formulas are outlines, each defined once for all
 * the figures of one document; Batik's generator repeats them, and its output is many times larger.
 */
public final class SvgWriter {
  /** Four decimals of a transform move no point of a figure by a visible amount. */
  private static final double TRANSFORM_ROUNDING = 1e4;

  static final FontRenderContext MEASURE = new FontRenderContext(null, true, true);

  private record Glyph(String text, Font font, float scale) {}

  private final Map<Glyph, Integer> glyphs = new HashMap<>();
  private final StringBuilder out = new StringBuilder();
  private int ids;
  private @Nullable Rectangle2D clip;

  /** The fill that was written last, which an outline of the same shape can join. */
  private String lastPath = "";

  /** One {@code svg} element, which a screen reader announces by the description. */
  public String element(Figure figure, Viewpoint viewpoint, String description) {
    Figure.Size size = figure.size();
    out.setLength(0);
    clip = null;
    lastPath = "";
    String width = number(size.width());
    String height = number(size.height());
    out.append(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\"")
        .append(" width=\"" + width + "\" height=\"" + height + "\"")
        .append(" viewBox=\"0 0 " + width + " " + height + "\"")
        .append(" font-family=\"DejaVu Sans,Arial,sans-serif\" stroke-linejoin=\"round\"")
        .append(
            " style=\"background:#fff\" role=\"img\" aria-label=\""
                + Markup.escape(description)
                + "\">");
    int before = ids;
    boolean drawn = false;
    try {
      figure.draw(new SvgGraphics(this), size, viewpoint);
      drawn = true;
    } finally {
      if (!drawn) {
        // Their definitions are lost with this figure.
        glyphs.values().removeIf(id -> id > before);
      }
    }
    clipTo(null);
    return out.append("</svg>").toString();
  }

  void clipTo(@Nullable Rectangle2D area) {
    if (Objects.equals(area, clip)) {
      return;
    }
    lastPath = "";
    if (clip != null) {
      out.append("</g>");
    }
    if (area != null) {
      out.append("<clipPath id=\"c" + ++ids + "\"><rect" + box(area) + "/></clipPath>")
          .append("<g clip-path=\"url(#c" + ids + ")\">");
    }
    clip = area;
  }

  void fill(Shape shape, Color colour) {
    lastPath = path(shape);
    out.append("<path d=\"" + lastPath + "\"" + paint("fill", colour) + "/>");
  }

  void outline(Shape shape, Color colour, BasicStroke stroke, double scale) {
    String path = path(shape);
    if (!path.isEmpty() && path.equals(lastPath)) {
      out.setLength(out.length() - "/>".length());
    } else {
      out.append("<path d=\"" + path + "\" fill=\"none\"");
    }
    lastPath = "";
    out.append(
        paint("stroke", colour)
            + " stroke-width=\""
            + number(stroke.getLineWidth() * scale)
            + "\"");
    float[] dashes = stroke.getDashArray();
    if (dashes != null) {
      out.append(
          IntStream.range(0, dashes.length)
              .mapToObj(i -> number(dashes[i] * scale))
              .collect(Collectors.joining(" ", " stroke-dasharray=\"", "\"")));
    }
    out.append("/>");
  }

  /** Stays text, held to its width in case the reader's font is another. */
  void text(String text, Font font, Color colour, AffineTransform at) {
    lastPath = "";
    out.append("<text")
        .append(
            at.getShearX() == 0 && at.getScaleX() == 1
                ? " x=\""
                    + number(at.getTranslateX())
                    + "\" y=\""
                    + number(at.getTranslateY())
                    + "\""
                : transform(at))
        .append(" font-size=\"" + number(font.getSize2D()) + "\"")
        .append(font.isBold() ? " font-weight=\"bold\"" : "")
        .append(" textLength=\"" + number(font.getStringBounds(text, MEASURE).getWidth()) + "\"")
        .append(paint("fill", colour) + ">" + Markup.escape(text) + "</text>");
  }

  /** Letters of a font that the reader does not have, upright and evenly scaled. */
  void letters(String text, Font font, Color colour, AffineTransform at) {
    lastPath = "";
    var glyph = new Glyph(text, font, (float) at.getScaleX());
    if (glyphs.putIfAbsent(glyph, ids + 1) == null) {
      Shape outline = font.createGlyphVector(MEASURE, text).getOutline();
      Shape sized =
          AffineTransform.getScaleInstance(glyph.scale, glyph.scale)
              .createTransformedShape(outline);
      out.append("<defs><path id=\"g" + ++ids + "\" d=\"" + path(sized) + "\"/></defs>");
    }
    out.append("<use xlink:href=\"#g" + glyphs.get(glyph) + "\" x=\"" + number(at.getTranslateX()))
        .append("\" y=\"" + number(at.getTranslateY()) + "\"" + paint("fill", colour) + "/>");
  }

  void image(RenderedImage image, Rectangle2D area) {
    lastPath = "";
    var bytes = new ByteArrayOutputStream();
    try (var stream = new javax.imageio.stream.MemoryCacheImageOutputStream(bytes)) {
      javax.imageio.ImageIO.write(image, "png", stream);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    out.append(
            "<image"
                + box(area)
                + " preserveAspectRatio=\"none\" xlink:href=\"data:image/png;base64,")
        .append(Base64.getEncoder().encodeToString(bytes.toByteArray()))
        .append("\"/>");
  }

  private static String box(Rectangle2D area) {
    return " x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\""
        .formatted(
            number(area.getX()),
            number(area.getY()),
            number(area.getWidth()),
            number(area.getHeight()));
  }

  private static String transform(AffineTransform at) {
    double[] matrix = new double[6];
    at.getMatrix(matrix);
    return Arrays.stream(matrix)
        .mapToObj(
            value -> Numbers.exact(Math.rint(value * TRANSFORM_ROUNDING) / TRANSFORM_ROUNDING))
        .collect(Collectors.joining(" ", " transform=\"matrix(", ")\""));
  }

  private static String paint(String part, Color colour) {
    String solid =
        " " + part + "=\"#" + Integer.toHexString(colour.getRGB() | 0xFF000000).substring(2) + "\"";
    return colour.getAlpha() == 255
        ? solid
        : solid + " " + part + "-opacity=\"" + number(colour.getAlpha() / 255.0) + "\"";
  }

  private static String path(Shape shape) {
    var data = new StringBuilder();
    double[] numbers = new double[6];
    for (var segments = shape.getPathIterator(null); !segments.isDone(); segments.next()) {
      int kind = segments.currentSegment(numbers);
      data.append("MLQCZ".charAt(kind));
      int count = kind == java.awt.geom.PathIterator.SEG_CLOSE ? 0 : 2 * Math.max(1, kind);
      for (int i = 0; i < count; i++) {
        data.append(i == 0 ? "" : " ").append(number(numbers[i]));
      }
    }
    return data.toString();
  }

  /** To a hundredth of a pixel. */
  private static String number(double value) {
    long hundredths = Math.round(Math.abs(value) * 100);
    long rest = hundredths % 100;
    String decimals =
        rest == 0 ? "" : rest % 10 == 0 ? "." + rest / 10 : (rest < 10 ? ".0" : ".") + rest;
    return (value < 0 && hundredths > 0 ? "-" : "") + hundredths / 100 + decimals;
  }
}
