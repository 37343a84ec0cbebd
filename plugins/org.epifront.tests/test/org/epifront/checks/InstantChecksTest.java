package org.epifront.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import org.epifront.testing.Models;
import org.epifront.testing.Repository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InstantChecksTest {
  @Test
  void turnsTheSeedInARateIntoAnEvent() throws IOException {
    String text = Files.readString(Repository.resource("faults/runs/instant-in-rate.epi"));
    Checked fixed =
        Checked.expect("warning instant-condition", text.replace("t == 30,", "«t == 30»,"))
            .fixed(0);
    assertEquals("", fixed.summary());
    assertTrue(fixed.text().endsWith("event pulse at 30 { I = I + 5 }\n"), fixed.text());
    assertFalse(Models.parse(fixed.text()).dependsOnTime());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          flow S -> I : if(«t == 30», 5, 0)                     | at 30 { S = S - min(5, S), I = I + min(5, S) }
          flow -> I : 5*(«t == 30»)                             | at 30 { I = I + 5 }
          flow -> I : if(«t != 30», 0, 5)                       | at 30 { I = I + 5 }
          flow S -> R : if(«mod(t, 7) == 2», 0.1, 0) per capita | at 2 every 7 { S = S - 0.1*S, R = R + 0.1*S }
          parameter T = 9; parameter p = if(«T == t», 5, 0); flow -> I : p | at T { I = I + 5 }
          let u = t; let p = if(«u == 3», 5, 0); flow -> I : 2*p; let v = u | at 3 { I = I + 10 }
          flow -> I : if(«t == 3» and S > 9, 5, 0)              | at 3 { I = I + if(S > 9, 5, 0) }
          compartments C; C' = if(«t == 3», 5, 0) - C           | at 3 { C = C + 5 }
          """)
  void movesThePeopleAtOnce(String changes, String event) {
    Checked checked = Checked.expect("warning instant-condition", Checked.sir(changes));
    assertTrue(checked.fixed(0).text().endsWith(event + "\n"), checked.fixed(0).text());
    for (int fix = 0; fix < checked.diagnostics().get(0).fixes().size(); fix++) {
      assertFalse(checked.fixed(fix).summary().matches(".*(instant|error).*"));
    }
  }

  @Test
  void writesAnEventForEachInstant() {
    String text = Checked.sir("flow -> I : if(t == 30 or t == 60, 5, 0)");
    Checked fixed = Checked.of(text).fixed(0);
    assertEquals("", fixed.summary());
    assertTrue(fixed.text().endsWith("at 30 { I = I + 5 }\nevent pulse_2 at 60 { I = I + 5 }\n"));
  }

  @Test
  void letsASwitchOfARateLast() {
    Checked checked =
        Checked.expect(
            "warning instant-condition",
            Checked.sir("gamma = 0.1 => gamma = if(«t == 30», 0.2, 0.1)"));
    assertTrue(checked.fixed(0).text().contains("if(floor(t) == 30, 0.2, 0.1)"));
    assertTrue(checked.fixed(1).text().contains("if(t >= 30, 0.2, 0.1)"));
  }

  @Test
  void marksAnEventThatWouldBeMissed() {
    Checked checked =
        Checked.expect(
            "warning instant-condition", Checked.sir("event e when «t^2 == 50» { I = I + 1 }"));
    assertEquals(Checked.of(Checked.sir("event e when t^2 >= 50 { I = I + 1 }")), checked.fixed(0));
    Checked.expect(
        "warning instant-condition", Checked.sir("event e when «mod(t, 7) == 7» { I = I + 1 }"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "flow -> I : if(floor(t) == 30, 5, 0)",
        "flow -> S : if(mod(floor(t), 7) == 0, 5, 0)",
        "flow -> S : if(max(t - 3, 0) == 0, 5, 0)",
        "flow -> S : if(t == 0, 1, (sin(t)/t)^2)",
        "flow -> S : if(I == 0, 5, 0)",
        "event e when t == 30 { I = I + 5 }",
        "event e when mod(t, 1/52) == 0 and S > 5 { I = I + 5 }"
      })
  void acceptsWhatDoesAsMeant(String changes) {
    Checked.expect(null, Checked.sir(changes));
  }
}
