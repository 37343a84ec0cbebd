package org.epifront.model.result;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/**
 * Numbers or text over some axes, of which the last varies fastest. The coordinates of an axis are
 * an array over that axis alone.
 *
 * @param unit empty if it is unknown or 1
 * @param labels for text, the strings to which the values are indices; empty for numbers
 * @param values NaN where there is none
 */
public record DataArray(
    String name, String unit, List<Axis> axes, List<String> labels, Values values) {
  /** One dimension, such as time or the rows of a list. */
  public record Axis(String name, int size) {
    public Axis {
      if (size < 0) {
        throw new IllegalArgumentException("The axis " + name + " cannot have the size " + size);
      }
    }
  }

  /** Numbers that never change, in memory or in a file. Any thread may read them. */
  @FunctionalInterface
  public interface Values {
    /** Fills the target with the values from the index {@code first} on. */
    void read(long first, double[] target);
  }

  public DataArray {
    axes = List.copyOf(axes);
    labels = List.copyOf(labels);
  }

  /** A copy of some numbers, along the axis of this name. */
  public static DataArray of(String name, String axis, double... numbers) {
    double[] copy = numbers.clone();
    return of(name, new Axis(axis, copy.length), index -> copy[index]);
  }

  /** One number of each item. */
  public static <T> DataArray of(
      String name, String axis, List<T> items, ToDoubleFunction<T> number) {
    return of(name, axis, items.stream().mapToDouble(number).toArray());
  }

  /** Numbers that are not copied, so the function must always give the same. */
  public static DataArray of(String name, Axis axis, IntToDoubleFunction numbers) {
    Values values =
        (first, target) -> Arrays.setAll(target, i -> numbers.applyAsDouble((int) first + i));
    return new DataArray(name, "", List.of(axis), List.of(), values);
  }

  /** Text along the axis of this name. */
  public static DataArray ofText(String name, String axis, List<String> texts) {
    Map<String, Integer> labels = new LinkedHashMap<>();
    texts.forEach(text -> labels.putIfAbsent(text, labels.size()));
    DataArray indices = of(name, axis, texts, text -> labels.getOrDefault(text, 0));
    return new DataArray(name, "", indices.axes, List.copyOf(labels.keySet()), indices.values);
  }

  public DataArray withUnit(String other) {
    return new DataArray(name, other, axes, labels, values);
  }

  public long size() {
    return size(axes);
  }

  private static long size(List<Axis> axes) {
    long size = 1;
    for (Axis axis : axes) {
      size = Math.multiplyExact(size, axis.size());
    }
    return size;
  }

  public double get(long index) {
    return read(index, 1)[0];
  }

  /** An entry of an array of text. */
  public String text(long index) {
    return labels.get((int) get(index));
  }

  public double last() {
    return get(size() - 1);
  }

  /** So many values from the index {@code first} on. */
  public double[] read(long first, int count) {
    Objects.checkFromIndexSize(first, count, size());
    double[] part = new double[count];
    values.read(first, part);
    return part;
  }

  /** A copy of all the values. Those of a wave may not fit; {@link #read} them in parts. */
  public double[] toArray() {
    return read(0, Math.toIntExact(size()));
  }

  /** The same array over these axes: coordinates are repeated along the other ones. */
  DataArray over(List<Axis> all) {
    if (axes.equals(all)) {
      return this;
    }

    long stride = size(all.subList(all.indexOf(axes.get(0)) + 1, all.size()));
    double[] own = toArray();
    Values repeated =
        (first, target) ->
            Arrays.setAll(target, i -> own[(int) ((first + i) / stride % own.length)]);
    return new DataArray(name, unit, all, labels, repeated);
  }
}
