package org.epifront.model.internal.name;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdentifiersTest {
  @ParameterizedTest
  @CsvSource({
    "β[young], beta_young, beta_young",
    "Λ, Lambda, Lambda",
    "_x, v_x, _x",
    "Größe, Groudfe, Groudfe",
    "S[≥65], S__65, S_u226565",
    "end, end_, end"
  })
  void eachTargetKeepsItsOwnRules(String name, String code, String sbml) {
    assertEquals(code, Identifiers.forCode(List.of(name), Set.of("end")).of(name));
    assertEquals(sbml, Identifiers.forSbml(List.of(name)).of(name));
  }

  @Test
  void namesThatLookAlikeStayDistinctAndLegalOnesAreKept() {
    List<String> parts = List.of("β", "beta", "_", "2", "[", "]", "é", "e", "+", "感");
    var random = new SplittableRandom(1);
    List<String> names =
        Stream.generate(
                () ->
                    random
                        .ints(random.nextInt(1, 4), 0, parts.size())
                        .mapToObj(parts::get)
                        .collect(Collectors.joining()))
            .limit(2000)
            .distinct()
            .toList();
    for (Identifiers ids :
        List.of(Identifiers.forCode(names, Set.of()), Identifiers.forSbml(names))) {
      assertEquals(names.size(), names.stream().map(ids::of).distinct().count());
      for (String name : names) {
        assertTrue(ids.of(name).matches("[A-Za-z_]\\w*"), name);
        assertTrue(!name.matches("[A-Za-z]\\w*") || ids.of(name).equals(name), name);
      }
    }
  }
}
