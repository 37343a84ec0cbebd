package org.epifront.dsl.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.epifront.dsl.Meaning;
import org.epifront.dsl.ModelReader;
import org.epifront.model.ModelException;
import org.epifront.model.source.SourceText;
import org.epifront.testing.Models;
import org.epifront.testing.Repository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ModelFormatterTest {
  private static String format(String text) {
    return ModelFormatter.format(new SourceText(null, text));
  }

  @Test
  void laysOutSpacesLinesAndComments() {
    String messy =
        """


          model   M compartments S ,I:person // states
        parameter β : km² / day=- 1 * 2 ^ - 3"text"



        /* kept */ flow S->I:β * S*( I+1 )
              - min( 0,1 )    // aligned
        flow->S:1 dI / dt=steps(t,0 : 1) scenario a{β=1}
        wave w
        {   space x=0..9 time 0 ..1

        // inside
        start S=1 where x<=-1
        // last
          }""";
    assertEquals(
        """
        model M
        compartments S, I: person  // states
        parameter β: km²/day = -1*2^-3 "text"

        /* kept */
        flow S -> I : β*S*(I + 1)
          - min(0, 1)    // aligned
        flow -> S : 1
        dI/dt = steps(t, 0: 1)
        scenario a { β = 1 }
        wave w {
          space x = 0 .. 9
          time 0 .. 1

          // inside
          start S = 1 where x <= -1
          // last
        }
        """,
        format(messy));
  }

  @Test
  void keepsLineEndsAndRefusesBrokenText() {
    assertEquals("model M\r\nlet a = 1\r\nlet b = 2\r\n", format("model M\r\nlet a=1 let b=2"));
    assertEquals("", format(" \n"));
    assertThrows(ModelException.class, () -> format("model M let a = "));
  }

  static List<Path> examples() {
    return Repository.examples();
  }

  @ParameterizedTest
  @MethodSource("examples")
  void everyExampleKeepsItsMeaningAndComments(Path example) throws IOException {
    String original = Files.readString(example);
    for (String text :
        List.of(
            original,
            original.replaceAll("(?m)^ +", "").replaceAll(" (=|->|\\+) (?=[^\"\n]*\n)", "$1"))) {
      String formatted = format(text);
      assertEquals(text.replaceAll("\\s", ""), formatted.replaceAll("\\s", ""));
      assertEquals(formatted, format(formatted));
      assertEquals(
          Meaning.of(Models.read(example)),
          Meaning.of(ModelReader.read(new SourceText(example, formatted)).requireModel()));
    }
  }
}
