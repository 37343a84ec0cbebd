package org.epifront.report.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Polygon;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;

/**
 * How a mark looks.
 *
 * @param width of the line; 0 for none
 */
public record Style(Color colour, double width, Dash dash, Symbol symbol) {
  /** The pattern of a line. */
  public enum Dash {
    SOLID,
    DASHED,
    DOTTED,
    DASH_DOT,
    LONG
  }

  /** What is drawn at each point. A patch stands for a filled area, in a legend. */
  public enum Symbol {
    NONE,
    DOT,
    DISC,
    RING,
    SQUARE,
    DIAMOND,
    TRIANGLE,
    PATCH
  }

  public static Style line(Color colour) {
    return new Style(colour, 1.8, Dash.SOLID, Symbol.NONE);
  }

  public static Style points(Color colour, Symbol symbol) {
    return new Style(colour, 0, Dash.SOLID, symbol);
  }

  public Style with(Color other) {
    return new Style(other, width, dash, symbol);
  }

  public Style with(Dash other) {
    return new Style(colour, width, other, symbol);
  }

  public Style with(Symbol other) {
    return new Style(colour, width, dash, other);
  }

  public Style withWidth(double other) {
    return new Style(colour, other, dash, symbol);
  }

  BasicStroke stroke() {
    float[] pattern =
        switch (dash) {
          case SOLID -> null;
          case DASHED -> new float[] {6, 4};
          case DOTTED -> new float[] {2, 2.5f};
          case DASH_DOT -> new float[] {8, 3, 2, 3};
          case LONG -> new float[] {14, 4};
        };
    return new BasicStroke(
        (float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, pattern, 0);
  }

  Color fill() {
    return symbol == Symbol.RING ? Color.WHITE : colour;
  }

  /** The symbol about the origin. */
  Shape shape() {
    return switch (symbol) {
      case NONE, DOT -> new Ellipse2D.Double(-2, -2, 4, 4);
      case DISC, RING -> new Ellipse2D.Double(-4, -4, 8, 8);
      case SQUARE -> new Rectangle2D.Double(-3.5, -3.5, 7, 7);
      case DIAMOND -> new Polygon(new int[] {0, 5, 0, -5}, new int[] {-5, 0, 5, 0}, 4);
      case TRIANGLE -> new Polygon(new int[] {0, 5, -5}, new int[] {-5, 4, 4}, 3);
      case PATCH -> new Rectangle2D.Double(-8, -4, 16, 8);
    };
  }
}
