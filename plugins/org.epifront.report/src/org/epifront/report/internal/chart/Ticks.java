package org.epifront.report.internal.chart;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.Period;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.epifront.numerics.Tolerances;

/** Chooses round values, powers of ten or dates to label an axis with. */
final class Ticks {
  /** Beyond these, a label is shorter with a power of ten. */
  private static final double LEAST_PLAIN = 1e-3;

  private static final double MOST_PLAIN = 1e6;

  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
  private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMM uuuu", Locale.US);
  private static final DateTimeFormatter MONTH = DateTimeFormatter.ofPattern("MMM uuuu", Locale.US);
  private static final DateTimeFormatter YEAR = DateTimeFormatter.ofPattern("uuuu", Locale.US);
  private static final double DAYS_PER_MONTH = 30.44;

  /** A label at a place of a {@link Scale}. */
  record Tick(double place, String label) {}

  private Ticks() {}

  /** For an axis of this length, as many as fit side by side. */
  static List<Tick> across(Scale scale, double length) {
    for (double most = Math.max(2, length / 55); ; most /= 1.3) {
      List<Tick> ticks = of(scale, most);
      if (most < 1.5 || ticks.size() * (widest(ticks) + 14) <= length + widest(ticks) / 2) {
        return ticks;
      }
    }
  }

  /** For an upright axis of this length. */
  static List<Tick> upright(Scale scale, double length) {
    List<Tick> ticks = of(scale, Math.max(3, length / 30));
    return ticks.size() < 2 ? of(scale, 5.5) : ticks;
  }

  static double widest(List<Tick> ticks) {
    return ticks.stream()
        .mapToDouble(t -> ChartFonts.width(t.label(), ChartFonts.SMALL))
        .max()
        .orElse(0);
  }

  /** About so many, or fewer. */
  static List<Tick> of(Scale scale, double most) {
    List<String> names = scale.axis().categories();
    Calendar calendar = scale.axis().calendar();
    Stream<Tick> ticks;
    if (!names.isEmpty()) {
      ticks =
          IntStream.range(0, names.size())
              .mapToObj(i -> new Tick(i, ChartFonts.fitted(names.get(i), ChartFonts.SMALL, 170)));
    } else if (calendar != null
        && calendar.covers(scale.lower())
        && calendar.covers(scale.upper())) {
      ticks = dates(calendar, scale, most);
    } else if (scale.log() && scale.span() > 0.9) {
      ticks = powers(scale, most);
    } else {
      ticks = round(scale, most);
    }
    double slack = Tolerances.SAME_VALUE * scale.span();
    return ticks
        .filter(t -> t.place() >= scale.lower() - slack && t.place() <= scale.upper() + slack)
        .toList();
  }

  private static Stream<Tick> round(Scale scale, double most) {
    double from = scale.valueAt(0);
    double to = scale.valueAt(1);
    BigDecimal step = roundStep((to - from) / most);
    long first = (long) Math.floor(from / step.doubleValue());
    boolean powers = Math.max(-from, to) >= MOST_PLAIN || Math.max(-from, to) < LEAST_PLAIN;
    return LongStream.rangeClosed(first, first + (long) most + 2)
        .mapToObj(i -> step.multiply(BigDecimal.valueOf(i)))
        .map(value -> new Tick(scale.place(value.doubleValue()), label(value, powers)));
  }

  /** The least of 1, 2 or 5 times a power of ten that is no smaller. */
  private static BigDecimal roundStep(double least) {
    double safe = Math.max(least, Double.MIN_NORMAL);
    int exponent = (int) Math.floor(Math.log10(safe));
    double leading = safe / Math.pow(10, exponent);
    return BigDecimal.valueOf(leading > 5 ? 10 : leading > 2 ? 5 : leading > 1 ? 2 : 1, -exponent);
  }

  private static Stream<Tick> powers(Scale scale, double most) {
    int stride = (int) Math.ceil(scale.span() / most);
    List<Integer> leads =
        scale.span() * 3 <= most || scale.span() < 2 ? List.of(1, 2, 5) : List.of(1);
    boolean powers = scale.lower() < -4 || scale.upper() >= 5;
    return IntStream.rangeClosed((int) Math.floor(scale.lower()), (int) Math.ceil(scale.upper()))
        .filter(exponent -> exponent % stride == 0)
        .boxed()
        .flatMap(exponent -> leads.stream().map(lead -> BigDecimal.valueOf(lead, -exponent)))
        .map(v -> new Tick(Math.log10(v.doubleValue()), label(v, powers).replaceFirst("^1×", "")));
  }

  private static String label(BigDecimal value, boolean withPower) {
    BigDecimal bare = value.stripTrailingZeros();
    int exponent = bare.precision() - bare.scale() - 1;
    if (!withPower || exponent == 0 || value.signum() == 0) {
      return bare.toPlainString().replace('-', '−');
    }
    var text =
        new StringBuilder(bare.scaleByPowerOfTen(-exponent).toPlainString().replace('-', '−'));
    text.append("×10");
    Integer.toString(exponent)
        .chars()
        .forEach(c -> text.append(c == '-' ? '⁻' : SUPERSCRIPTS.charAt(c - '0')));
    return text.toString();
  }

  private static Stream<Tick> dates(Calendar calendar, Scale scale, double most) {
    double days = scale.span() * calendar.daysPerUnit() / most;
    LocalDate start = calendar.at(scale.lower()).toLocalDate();
    Period step;
    DateTimeFormatter format;
    if (days <= 14) {
      step = Period.ofDays(days <= 1 ? 1 : days <= 2 ? 2 : days <= 7 ? 7 : 14);
      format = DAY;
    } else if (days <= 6 * DAYS_PER_MONTH) {
      int months = (int) Math.ceil(days / DAYS_PER_MONTH);
      step = Period.ofMonths(months == 5 ? 6 : months);
      start =
          start.withMonth(start.getMonthValue() - (start.getMonthValue() - 1) % step.getMonths());
      start = start.withDayOfMonth(1);
      format = MONTH;
    } else {
      int years = roundStep(Math.max(1, days / 365.25)).intValue();
      step = Period.ofYears(years);
      start = LocalDate.of(Math.floorDiv(start.getYear(), years) * years, 1, 1);
      format = YEAR;
    }
    return Stream.iterate(start, date -> date.plus(step))
        .limit((long) most + 4)
        .map(date -> new Tick(calendar.timeOf(date), format.format(date)));
  }
}
