package org.epifront.workflow.internal.show;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.epifront.analysis.Eigenvalue;
import org.epifront.model.Model;
import org.epifront.model.Strata;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.ExprPrinter;
import org.epifront.model.io.Numbers;
import org.epifront.model.result.DataArray;
import org.epifront.model.unit.Dimensions;
import org.epifront.model.unit.Unit;
import org.epifront.model.unit.Units;

/** Numbers as people read them, with the units of one model where it declares enough. */
public final class Shown {
  private static final int LONGEST_EXPRESSION = 160;

  private final Map<String, String> firstMembers = new HashMap<>();
  private final Units units;
  private final Dimensions dimensions;

  public Shown(Model model) {
    model.stateNames().forEach(name -> firstMembers.putIfAbsent(Strata.family(name), name));
    units = Units.of(model);
    dimensions = Dimensions.of(model);
  }

  public static String number(double value) {
    return Double.isNaN(value) ? "undefined" : Numbers.readable(value);
  }

  /** The usual number of digits, or as many more as tell two values apart. */
  public static int digitsApart(double a, double b) {
    int digits = 5;
    while (digits < 15 && Numbers.rounded(a, digits).equals(Numbers.rounded(b, digits))) {
      digits++;
    }
    return digits;
  }

  /** For values that the user typed, which should not look changed. */
  public static String precise(double value) {
    return Double.isNaN(value) ? "undefined" : Numbers.rounded(value, 10);
  }

  /** The eigenvalues of a real matrix, with each conjugate pair as one. */
  public static String complex(List<Eigenvalue> values) {
    return values.stream()
        .filter(value -> value.im() >= 0)
        .map(
            value -> number(value.re()) + (value.im() == 0 ? "" : " ± " + number(value.im()) + "i"))
        .collect(Collectors.joining(", "));
  }

  /** An expression for a table cell; a long one is cut. */
  public static String brief(Model model, Expr e) {
    return cut(model.print(e));
  }

  private static String cut(String text) {
    return text.codePointCount(0, text.length()) <= LONGEST_EXPRESSION
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST_EXPRESSION)) + " …";
  }

  /** The same for a sum of states, which cannot hold the number π. */
  public static String brief(Expr e) {
    return cut(ExprPrinter.print(e));
  }

  /** Empty if the unit is unknown or 1. The total of an indexed state has that of its members. */
  public String unit(String name) {
    return units
        .unitOf(firstMembers.getOrDefault(name, name))
        .filter(u -> !u.equals(Unit.ONE))
        .map(Unit::toString)
        .orElse("");
  }

  /** An array that bears a name of the model, with its unit. */
  public DataArray withUnit(DataArray array) {
    return array.withUnit(unit(array.name()));
  }

  /** A value in the unit of a name of the model. */
  public String as(String name, double value) {
    return with(value, Optional.of(unit(name).replaceFirst("^1/", "per ")));
  }

  /** A time of a run, with five digits of the run's length, so that 2020.1234 keeps its day. */
  public static String moment(double time, double length) {
    double extra = Math.ceil(Math.log10(Math.abs(time) / length));
    return Numbers.rounded(time, 5 + (int) Math.max(0, Math.min(10, extra)));
  }

  public String time(double value) {
    return with(value, dimensions.time());
  }

  public String rate(double value) {
    return with(value, dimensions.time().map(unit -> "per " + unit));
  }

  public String length(double value) {
    return with(value, dimensions.length());
  }

  public String perLength(double value) {
    return with(value, dimensions.length().map(unit -> "per " + unit));
  }

  public String speed(double value) {
    return with(value, dimensions.speed());
  }

  /** Such as {@code " (per day)"}, to follow a heading; empty if the unit of time is unknown. */
  public String rateSuffix() {
    return dimensions.time().map(unit -> " (per " + unit + ")").orElse("");
  }

  public Dimensions dimensions() {
    return dimensions;
  }

  private static String with(double value, Optional<String> unit) {
    return Double.isNaN(value) ? number(value) : (number(value) + " " + unit.orElse("")).strip();
  }
}
