package org.epifront.model.expr;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.epifront.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExprPrinterTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "a - (b - a)",
        "a/(b*a)",
        "(-a)^2",
        "-a^b^2",
        "(a^b)^2",
        "a*(-b)",
        "if(a < b and not b > 2, 1, 2e-5)",
        "w[\"65+\"] + w[young] + w[7]",
        "w[\"a\\\"b\"]"
      })
  void printedTextReadsBackTheSame(String text) {
    var parsed =
        Models.read(
            """
            index age = "young", "65+", "7", "a\\"b"
            compartments S
            parameter a = 2 parameter b = 3 parameter w[age] = 1
            """);
    Expr expression = parsed.expression(text);
    assertEquals(expression, parsed.expression(ExprPrinter.print(expression)));
  }

  @Test
  void keepsTheNumberPiApartFromANamePi() {
    assertEquals("a*pi", ExprPrinter.print(Exprs.mul(Exprs.name("a"), Exprs.num(Math.PI))));
    assertEquals(
        "pi*3.141592653589793", ExprPrinter.print(Exprs.mul(Exprs.name("pi"), Exprs.num(Math.PI))));
  }
}
