package org.epifront.data;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.text.DecimalFormatSymbols;
import java.text.NumberFormat;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.epifront.data.internal.cell.DateText;
import org.epifront.data.internal.cell.DateText.Order;
import org.epifront.data.internal.cell.NumberText;

/** What the JDK writes for a locale must read back. */
class RoundTripTest {
  private static final List<String> LANGUAGES =
      List.of(
          "en-US", "en-GB", "id", "ms", "fr", "es", "pt", "it", "de", "de-CH", "nl", "sv", "da",
          "pl", "tr", "ru");

  @Property(seed = "1", tries = 1500)
  void spelledDates(
      @ForAll @IntRange(min = -20_000, max = 30_000) int day,
      @ForAll @IntRange(max = 15) int language) {
    String text =
        DateTimeFormatter.ofLocalizedDate(FormatStyle.LONG)
            .withLocale(Locale.forLanguageTag(LANGUAGES.get(language)))
            .format(LocalDate.ofEpochDay(day));
    DateText date = Objects.requireNonNull(DateText.parse(text), text);
    assertEquals(day * DateText.DAY, date.epochSeconds(Order.MONTH_FIRST), text);
  }

  @Property(seed = "1", tries = 1500)
  void groupedNumbers(
      @ForAll @LongRange(min = -999_999_999_999L, max = 999_999_999_999L) long thousandths,
      @ForAll @IntRange(max = 15) int language) {
    Locale locale = Locale.forLanguageTag(LANGUAGES.get(language));
    String text = NumberFormat.getInstance(locale).format(BigDecimal.valueOf(thousandths, 3));
    char mark = DecimalFormatSymbols.getInstance(locale).getDecimalSeparator();
    assertEquals(thousandths / 1000.0, NumberText.parse(text, mark), text);
  }
}
