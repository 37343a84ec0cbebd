package org.epifront.report.internal.svg;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.GraphicsConfiguration;
import java.awt.Image;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.ImageObserver;
import java.awt.image.RenderedImage;
import java.awt.image.renderable.RenderableImage;
import java.text.AttributedCharacterIterator;
import org.apache.batik.ext.awt.g2d.AbstractGraphics2D;
import org.apache.batik.ext.awt.g2d.GraphicContext;
import org.jspecify.annotations.Nullable;

/**
 * Hands Java2D calls to an {@link SvgWriter}. Paints are plain colours and clips are rectangles.
 */
final class SvgGraphics extends AbstractGraphics2D {
  private final SvgWriter writer;
  private final Graphics2D measure;

  SvgGraphics(SvgWriter writer) {
    super(false);
    this.writer = writer;
    gc = new GraphicContext();
    // JFreeChart puts back the value that it finds, and null is refused.
    gc.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    measure = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
    measure.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
  }

  private SvgGraphics(SvgGraphics parent) {
    super(parent);
    writer = parent.writer;
    measure = parent.measure;
  }

  @Override
  public Graphics create() {
    return new SvgGraphics(this);
  }

  @Override
  public void dispose() {}

  @Override
  public void draw(Shape shape) {
    if (getStroke() instanceof BasicStroke stroke) {
      double scale = Math.sqrt(Math.abs(getTransform().getDeterminant()));
      clipped().outline(placed(shape), colour(), stroke, scale);
    } else {
      fill(getStroke().createStrokedShape(shape));
    }
  }

  @Override
  public void fill(Shape shape) {
    clipped().fill(placed(shape), colour());
  }

  @Override
  public void drawString(String text, float x, float y) {
    AffineTransform at = getTransform();
    at.translate(x, y);
    Font font = getFont();
    if (text.isBlank()) {
      return;
    }
    if (font.getName().equals(Font.SANS_SERIF)) {
      clipped().text(text, font, colour(), at);
    } else if (at.getShearX() == 0 && at.getScaleX() == at.getScaleY()) {
      clipped().letters(text, font, colour(), at);
    } else {
      fill(font.createGlyphVector(SvgWriter.MEASURE, text).getOutline(x, y));
    }
  }

  /** In the current font. JFreeChart sends its turned labels this way. */
  @Override
  public void drawString(AttributedCharacterIterator text, float x, float y) {
    var plain = new StringBuilder();
    for (char c = text.first(); c != AttributedCharacterIterator.DONE; c = text.next()) {
      plain.append(c);
    }
    drawString(plain.toString(), x, y);
  }

  @Override
  public boolean drawImage(Image image, int x, int y, @Nullable ImageObserver observer) {
    return drawImage(image, x, y, image.getWidth(observer), image.getHeight(observer), observer);
  }

  @Override
  public boolean drawImage(
      Image image, int x, int y, int width, int height, @Nullable ImageObserver observer) {
    if (image instanceof RenderedImage pixels) {
      clipped().image(pixels, placed(new Rectangle2D.Double(x, y, width, height)).getBounds2D());
    }
    return image instanceof RenderedImage;
  }

  @Override
  public void drawRenderedImage(RenderedImage image, AffineTransform transform) {
    var bounds = new Rectangle2D.Double(0, 0, image.getWidth(), image.getHeight());
    clipped().image(image, placed(transform.createTransformedShape(bounds)).getBounds2D());
  }

  @Override
  public void drawRenderableImage(RenderableImage image, AffineTransform transform) {
    drawRenderedImage(image.createDefaultRendering(), transform);
  }

  @Override
  public FontMetrics getFontMetrics(Font font) {
    return measure.getFontMetrics(font);
  }

  @Override
  public FontRenderContext getFontRenderContext() {
    return SvgWriter.MEASURE;
  }

  @Override
  public GraphicsConfiguration getDeviceConfiguration() {
    return measure.getDeviceConfiguration();
  }

  @Override
  public void setXORMode(Color colour) {
    throw new UnsupportedOperationException("SVG has no XOR mode");
  }

  @Override
  public void copyArea(int x, int y, int width, int height, int dx, int dy) {
    throw new UnsupportedOperationException("SVG cannot copy pixels");
  }

  private SvgWriter clipped() {
    Shape clip = getClip();
    writer.clipTo(clip == null ? null : placed(clip).getBounds2D());
    return writer;
  }

  private Shape placed(Shape shape) {
    return getTransform().createTransformedShape(shape);
  }

  private Color colour() {
    return getPaint() instanceof Color colour ? colour : getColor();
  }
}
