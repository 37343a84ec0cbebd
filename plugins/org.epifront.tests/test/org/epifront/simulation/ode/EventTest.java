package org.epifront.simulation.ode;

import static org.epifront.simulation.ode.Runs.assertClose;
import static org.epifront.simulation.ode.Runs.assertFails;
import static org.epifront.simulation.ode.Runs.assertFollows;
import static org.epifront.simulation.ode.Runs.run;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EventTest {
  private static double[] times(Trajectory run) {
    return run.firings().stream().mapToDouble(Firing::time).toArray();
  }

  @Test
  void aRowAtTheTimeOfAnEventHoldsTheValuesAfterIt() {
    Trajectory run =
        run("compartments n n' = 0 event tick at 0 every 0.1 { n = n + 1 }", "0 .. 3 every 0.1");
    assertFollows(run, "n", t -> Math.rint(10 * t) + 1, 0);
    assertArrayEquals(run.times().toArray(), times(run));
  }

  @Test
  void aRunThatStartsLaterSkipsEarlierEvents() {
    Trajectory run =
        run(
            "variables n n' = 0 event a at 1 { n = 100 } event b at 0 every 4 { n = n + 1 }",
            "5 .. 13");
    assertArrayEquals(new double[] {8, 12}, times(run));
  }

  @Test
  void aConditionFiresEachTimeItTurnsTrue() {
    Trajectory run =
        run(
            "compartments x x' = x initial x = 1 event cull when x >= 2 { x = x/2 }",
            "0 .. 7 every 1");
    assertArrayEquals(
        IntStream.rangeClosed(1, 10).mapToDouble(k -> k * Math.log(2)).toArray(), times(run), 1e-9);
    assertClose(2, run.series("x").peak().value(), 1e-12);
  }

  @Test
  void onceAndAtStart() {
    Trajectory run =
        run(
            """
            variables x, a, b, c x' = -sin(t) a' = 0 b' = 0 c' = 0 initial x = 1
            event plain when x > 0 { a = a + 1 }
            event early when x > 0 at_start { b = b + 1 }
            event single when x > 0 once { c = c + 1 }""",
            "0 .. 13");
    assertEquals(
        List.of(2.0, 3.0, 1.0),
        Stream.of("a", "b", "c").map(name -> run.series(name).last()).toList());
  }

  @Test
  void anEqualityIsNotPassedOver() {
    Trajectory run =
        run(
            "variables x, n x' = 1 + x n' = 0 event a when x == 0.3 { n = n + 1 } event b when t == 0.7 { n = n + 10 }",
            "0 .. 1");
    assertArrayEquals(new double[] {Math.log(1.3), 0.7}, times(run), 1e-10);
  }

  @Test
  void derivedParametersAndTheReproductionNumberFollow() {
    Trajectory run =
        run(
            """
            compartments S, I infected I parameter contacts = 10 parameter β = 0.05*contacts
            flow S -> I : β*S*I/1e12 flow I -> : 0.25*I initial S = 1e12, I = 1
            event lockdown at 4 { contacts = 2 }""",
            "0 .. 8 every 1");
    assertFollows(run, "I", t -> Math.exp(0.25 * Math.min(t, 4) - 0.15 * Math.max(0, t - 4)), 1e-9);
    assertClose(2, run.reproduction().orElseThrow().value(3), 1e-9);
    assertClose(0.4, run.reproduction().orElseThrow().value(4), 1e-9);
  }

  @Test
  void anEventCanSetTheTimeOfAnother() {
    Trajectory run =
        run(
            """
            variables x, y parameter since = 1e9 x' = 1 y' = if(t > since and t < since + 1e-3, 1000, 0)
            event begin when x > 2 { since = t }
            event lift at since + 3 { x = -100 }""",
            "0 .. 10");
    assertArrayEquals(new double[] {2, 5}, times(run), 1e-12);
    assertClose(1, run.series("y").last(), 1e-9);
  }

  @Test
  void assignmentsAreSimultaneousAndEventsCascadeInOrder() {
    Trajectory run =
        run(
            """
            variables a, b a' = 0 b' = 0 initial a = 1, b = 2
            event follow when a > b { b = 10*a }
            event swap at 1 { a = b, b = a }
            event last at 1 { a = b - a }""",
            "0 .. 2");
    assertEquals(
        List.of("swap", "follow", "last"), run.firings().stream().map(Firing::event).toList());
    assertEquals(18, run.series("a").last());
  }

  @Test
  void eventsThatUndoEachOtherAreRefused() {
    assertFails(
        () ->
            run(
                "variables x parameter v = 1 x' = v event up when x < 1 { v = 1 } event down when x > 1 { v = -1 }",
                "0 .. 5"),
        "endless-events",
        "At t = 1",
        "leave a gap");
    assertFails(
        () ->
            run(
                "variables x x' = 0 event kick at 1 { x = 1 } event a when x > 0 { x = -1 } event b when x < 0 { x = 1 }",
                "0 .. 5"),
        "endless-events",
        "At t = 1");
  }

  @Test
  void faultyEventsAreNamed() {
    assertFails(
        () -> run("compartments S S' = 0 initial S = 5 event jab at 2 { S = S - 8 }", "0 .. 5"),
        "went-negative",
        "t = 2",
        "`jab`",
        "-3");
    assertFails(
        () -> run("variables x x' = 0 event e at 2 { x = 1/x }", "0 .. 5"),
        "not-finite",
        "t = 2",
        "`e`");
    assertFails(
        () -> run("variables x parameter p = 0 x' = 0 event e at 2 every p { x = 1 }", "0 .. 5"),
        "bad-event",
        "`e`");
  }
}
