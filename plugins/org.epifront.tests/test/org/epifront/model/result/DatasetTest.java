package org.epifront.model.result;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.epifront.model.Progress;
import org.epifront.model.result.DataArray.Axis;
import org.epifront.model.source.Span;
import org.junit.jupiter.api.Test;

class DatasetTest {
  private enum Mood {
    QUITE_CALM
  }

  private record Reading(String name, OptionalDouble value, Mood mood, List<Span> places) {}

  private static String csv(Dataset dataset) throws IOException {
    var out = new StringWriter();
    dataset.writeCsv(out, Progress.NONE);
    return out.toString();
  }

  @Test
  void coordinatesAreRepeatedAlongTheOtherAxes() throws IOException {
    DataArray.Values count = (first, target) -> Arrays.setAll(target, i -> (double) (first + i));
    Dataset dataset =
        Dataset.builder()
            .column(DataArray.of("x", "x", 0.5, Double.NaN))
            .column(DataArray.ofText("who", "who", List.of("=a", "b,c", "=a")))
            .column(
                new DataArray(
                    "n", "", List.of(new Axis("who", 3), new Axis("x", 2)), List.of(), count))
            .extra(DataArray.of("hidden", "other", 1))
            .build();
    assertEquals(
        "x,who,n\n0.5,'=a,0\n,'=a,1\n0.5,\"b,c\",2\n,\"b,c\",3\n0.5,'=a,4\n,'=a,5\n", csv(dataset));
  }

  @Test
  void columnsOfDifferentLengthsAreRefused() {
    Dataset.Builder ragged =
        Dataset.builder()
            .column(DataArray.of("a", "row", 1, 2))
            .column(DataArray.of("b", "row", 1));
    assertThrows(IllegalArgumentException.class, ragged::build);
  }

  @Test
  void aRecordBecomesPlainValuesAndComesBack() {
    var reading =
        new Reading("β", OptionalDouble.empty(), Mood.QUITE_CALM, List.of(new Span(1, 2)));
    Dataset dataset = Dataset.builder().fact("one", reading).fact("none", Optional.empty()).build();
    assertEquals(
        "{one={name=β, value=null, mood=quite-calm, places=[{offset=1, length=2}]}, none=null}",
        dataset.facts().toString());
    assertEquals(reading, dataset.fact("one", Reading.class));
    assertEquals(Optional.empty(), dataset.optionalFact("none", Reading.class));
  }

  @Test
  void aLiveObjectIsNoFact() {
    assertThrows(IllegalArgumentException.class, Dataset.builder().fact("x", Progress.NONE)::build);
  }

  @Test
  void laterChangesOfWhatWasGivenDoNotReachIt() {
    double[] numbers = {1};
    List<String> names = new ArrayList<>(List.of("a"));
    Dataset dataset =
        Dataset.builder().column(DataArray.of("x", "x", numbers)).fact("names", names).build();
    numbers[0] = 2;
    names.add("b");
    assertEquals(1, dataset.array("x").last());
    assertEquals(List.of("a"), dataset.listFact("names", String.class));
    assertThrows(IndexOutOfBoundsException.class, () -> dataset.array("x").get(1));
  }
}
