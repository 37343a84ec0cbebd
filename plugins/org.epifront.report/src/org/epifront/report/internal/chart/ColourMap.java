package org.epifront.report.internal.chart;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import org.epifront.report.figure.Palette;

/**
 * Colours for amounts, from dark violet to yellow in the manner of viridis. Lightness rises
 * steadily, so the order survives colour-blindness and printing in grey.
 */
public final class ColourMap {
  static final byte OUTSIDE = (byte) 255;

  private static final int UNDEFINED = 254;
  private static final int SHADES = 254;
  private static final int[] ANCHORS = {
    0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725
  };

  private ColourMap() {}

  /** At a fraction from 0 to 1. */
  public static Color at(double fraction) {
    double place = Math.max(0, Math.min(1, fraction)) * (ANCHORS.length - 1);
    int below = Math.min(ANCHORS.length - 2, (int) place);
    return Palette.mix(new Color(ANCHORS[below]), new Color(ANCHORS[below + 1]), place - below);
  }

  /** For one of so many curves: distinct hues for a few, and shades in their order for many. */
  public static Color among(int index, int count) {
    return count <= 6 ? Palette.series(index) : at(0.92 * index / (count - 1));
  }

  /** Into {@link #model}; grey for NaN. */
  static byte index(double fraction) {
    return (byte)
        (Double.isNaN(fraction)
            ? UNDEFINED
            : Math.round(Math.max(0, Math.min(1, fraction)) * (SHADES - 1)));
  }

  static IndexColorModel model() {
    int[] colours = new int[256];
    Arrays.setAll(
        colours,
        i -> i < SHADES ? at(i / (SHADES - 1.0)).getRGB() : i == UNDEFINED ? 0xD9D9D9 : 0xFFFFFF);
    return new IndexColorModel(8, 256, colours, 0, false, -1, DataBuffer.TYPE_BYTE);
  }

  /** All shades, the last on top. */
  static BufferedImage strip() {
    var image = new BufferedImage(1, SHADES, BufferedImage.TYPE_BYTE_INDEXED, model());
    for (int i = 0; i < SHADES; i++) {
      image.getRaster().setSample(0, SHADES - 1 - i, 0, i);
    }
    return image;
  }
}
