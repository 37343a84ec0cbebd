package org.epifront.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.epifront.testing.EpidemicText;
import org.epifront.testing.RandomEpidemic;
import org.epifront.testing.Repository;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Sound models raise no alarm, in whatever form a paper prints them. */
class PublishedFormsTest {
  private static final int SEEDS = 40;

  static List<Path> published() {
    return Stream.of("literature", "sound-forms")
        .flatMap(folder -> Repository.models(Repository.resource(folder)).stream())
        .toList();
  }

  @ParameterizedTest
  @MethodSource("published")
  void raisesNoAlarm(Path file) throws IOException {
    assertEquals("", Checked.of(Files.readString(file)).toString());
  }

  @ParameterizedTest
  @EnumSource(EpidemicText.Form.class)
  void raisesNoAlarmOnARandomEpidemic(EpidemicText.Form form) {
    for (int seed = 0; seed < SEEDS; seed++) {
      String text = new EpidemicText(new RandomEpidemic(seed), form).text();
      assertEquals("", Checked.of(text).toString(), text);
    }
  }
}
