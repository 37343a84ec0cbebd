package org.epifront.dsl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonParser;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.epifront.model.Model;
import org.epifront.model.expr.ExprPrinter;
import org.epifront.testing.Execution;
import org.epifront.testing.Models;
import org.epifront.testing.Repository;
import org.junit.jupiter.api.Test;

class StrataTest {
  private static final String SETS = "index age = young, old index place = 1 .. 3\n";

  private static List<String> flows(String statements) {
    return Models.parse(
            SETS
                + "compartments S[age], I[age], P[place], D parameter k[age] = [1, 2]\n"
                + statements)
        .flows()
        .stream()
        .map(flow -> flow.label() + " : " + ExprPrinter.print(flow.rate()))
        .toList();
  }

  private static double value(String statements, String expression) {
    Model model = Models.parse(SETS + "compartments D\n" + statements);
    return model.evaluate(Models.expression(model, expression));
  }

  @Test
  void aStatementRangesOverItsOpenIndices() {
    assertEquals(
        List.of("S[young] -> I[young] : k[young]*S[young]", "S[old] -> I[old] : k[old]*S[old]"),
        flows("flow S -> I : k per capita"));
    assertEquals(
        List.of("I[young] -> D : I[young]", "I[old] -> D : I[old]"), flows("flow I -> D : I"));
    assertEquals(List.of("-> S[young] : S[young] + S[old]"), flows("flow -> S[young] : sum(S)"));
  }

  @Test
  void flowsBetweenStrataSkipTheEndsAndThemselves() {
    assertEquals(
        List.of("P[1] -> P[2] : P[1]", "P[2] -> P[3] : P[2]"), flows("flow P -> P[place + 1] : P"));
    assertEquals(
        List.of("S[young] -> S[old] : k[old]", "S[old] -> S[young] : k[young]"),
        flows("flow S[a in age] -> S[b in age] : k[b]"));
    assertEquals(
        List.of("S[young] -> I[young] : k[young]", "S[old] -> I[old] : k[old]"),
        flows("flow S[a in age] -> I[a] : k"));
  }

  @Test
  void sumsChooseTheirIndices() {
    String table =
        "parameter n[age, place] = [[1, 2, 3], [10, 20, 30]] parameter row[age] = sum(place, n) parameter share[age, place] = n/sum(n)";
    assertEquals(66, value(table, "sum(n)"));
    assertEquals(60, value(table, "row[old]"));
    assertEquals(22, value(table, "sum(age, n[age, 2])"));
    assertEquals(20.0 / 66, value(table, "share[old, 2]"));
    assertEquals(140, value(table, "sum(p in place, p*n[old, p])"));
  }

  @Test
  void aConditionOnIndicesGuardsANeighbour() {
    assertEquals(6, value("parameter c[place] = place + if(place > 1, c[place - 1], 0)", "c[3]"));
    assertEquals(5, value("parameter v[age] = if(age == old, 5, 1)", "v[old]"));
    assertEquals(
        2,
        value(
            "parameter e[a in age, b in age] = if(a == b, 1, 0)",
            "sum(a in age, b in age, e[a, b])"));
  }

  @Test
  void theValueWithMoreLabelsWinsInAnyOrder() {
    for (String values : List.of("S = 5, S[old] = 1", "S[old] = 1, S = 5")) {
      assertArrayEquals(
          new double[] {5, 1},
          Models.parse(SETS + "compartments S[age] initial " + values).initialState());
    }
  }

  @Test
  void labelsMayBeAnyText() {
    Model model =
        Models.parse(
            "index age = \"0-19\", \"20+\" compartments S[age] infected S[\"20+\"] initial S[0-19] = 3");
    assertEquals(List.of("S[0-19]", "S[20+]"), model.stateNames());
    assertArrayEquals(new int[] {1}, model.infectedIndices());
    assertEquals(Map.of("S", List.of("age")), model.strata().shapes());
    assertEquals(3, model.initialState()[0]);
  }

  /** The largest root of the next-generation matrix q[a]*C[a,b]*N[a]/N[b]/γ, by power iteration. */
  @Test
  void theAgeExampleHasTheR0OfItsContactMatrix() {
    double[][] contacts = {{9, 4.5, 0.5}, {1.5, 9, 1}, {0.5, 3, 3}};
    double[] chance = {0.02, 0.04, 0.05};
    double[] vector = {1, 1, 1};
    double root = 0;
    for (int round = 0; round < 200; round++) {
      double[] last = vector;
      double[] next =
          IntStream.range(0, 3)
              .mapToDouble(
                  a ->
                      5
                          * chance[a]
                          * (contacts[a][0] * last[0]
                              + contacts[a][1] * last[1]
                              + contacts[a][2] * last[2]))
              .toArray();
      root = next[0] / last[0];
      vector = next;
    }
    Execution run =
        Execution.epifront("analyze", Repository.example("covid-ages.epi").toString(), "--json");
    assertEquals(
        root,
        JsonParser.parseString(run.out())
            .getAsJsonObject()
            .getAsJsonObject("r0")
            .get("value")
            .getAsDouble(),
        1e-9);
  }
}
