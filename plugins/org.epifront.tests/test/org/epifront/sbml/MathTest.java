package org.epifront.sbml;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epifront.model.expr.Exprs;
import org.epifront.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MathTest {
  private static double value(String formula) {
    String content =
        """
        <listOfFunctionDefinitions>
          <functionDefinition id='twice'>{(lambda (bvar p) (@add p p))}</functionDefinition>
          <functionDefinition id='add'>{(lambda (bvar x) (bvar p) (plus x p))}</functionDefinition>
          <functionDefinition id='both'>{(lambda (bvar a) (bvar b) (and a b))}</functionDefinition>
        </listOfFunctionDefinitions>
        <listOfParameters><parameter id='p'/><parameter id='x' value='3'/></listOfParameters>
        <listOfRules><assignmentRule variable='p'>{%s}</assignmentRule></listOfRules>""";
    return Models.parse(Sbml.read(Sbml.document(content.formatted(formula))).text())
        .evaluate(Exprs.name("p"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          (plus)                                  | 0
          (times)                                 | 1
          (plus 1 2 x (times -1 x x))             | -3
          (minus (minus 1 x))                     | 2
          (minus 1 (minus 2 x))                   | 2
          (power -2 2)                            | 4
          (power (power 2 x) 2)                   | 64
          (divide 12 (times 2 (divide x 2)))      | 4
          (root 9)                                | 3
          (root (degree 3) -8)                    | -2
          (root (degree 4) 16)                    | 2
          (log 1000)                              | 3
          (log (logbase 2) 8)                     | 3
          (ln exponentiale)                       | 1
          (factorial 5)                           | 120
          (factorial (ceiling (plus x 0.5)))      | 24
          (floor -1.5)                            | -2
          (quotient -7 2)                         | -3
          (rem -7 2)                              | -1
          (max 1 x 2)                             | 3
          (min 5)                                 | 5
          (sec 1)                                 | 1.850815717680925
          (csc 1)                                 | 1.188395105778121
          (cot 1)                                 | 0.642092615934331
          (sech 1)                                | 0.648054273663885
          (csch 1)                                | 0.850918128239322
          (coth 1)                                | 1.313035285499331
          (cos (arcsec 4))                        | 0.25
          (sin (arccsc -4))                       | -0.25
          (tan (arccot 4))                        | 0.25
          (sinh (arcsinh -3))                     | -3
          (cosh (arccosh 3))                      | 3
          (tanh (arctanh 0.3))                    | 0.3
          (cosh (arcsech 0.5))                    | 2
          (sinh (arccsch -0.5))                   | -2
          (tanh (arccoth 4))                      | 0.25
          (lt 1 2 x)                              | 1
          (lt 1 x 2)                              | 0
          (eq x x 3)                              | 1
          (neq x 3)                               | 0
          (xor true (gt x 1) true)                | 1
          (xor true (gt x 1))                     | 0
          (implies false (gt x 9))                | 1
          (and)                                   | 1
          (or)                                    | 0
          (not x)                                 | 0
          (plus (gt x 1) true)                    | 2
          (eq (gt x 1) true)                      | 1
          (lt x infinity)                         | 1
          (piecewise (piece 1 false) (piece 2 (gt x 1)) (otherwise 3)) | 2
          (piecewise (piece 1 (lt x 1)) (piece 2 (geq x 1)))           | 2
          (piecewise (otherwise 7))               | 7
          (@twice (@add 1 x))                     | 8
          (piecewise (piece 4 (@both true (gt x 1))) (otherwise 0))    | 4
          (divide $avogadro 1e23)                 | 6.02214179
          ($delay x 0)                            | 3
          <cn~type='rational'>1<sep/>4</cn>       | 0.25
          <cn~type='e-notation'>2.5<sep/>-2</cn>  | 0.025
          <semantics><pi/><annotation>3</annotation></semantics> | 3.141592653589793
          """)
  void eachOperatorHasItsMeaning(String formula, double expected) {
    assertEquals(expected, value(formula), 1e-13);
  }

  @Test
  void aLongPiecewiseKeepsItsOrder() {
    String pieces =
        IntStream.range(0, 300)
            .mapToObj(k -> "(piece %d (lt (times 50 x) %<d))".formatted(k))
            .collect(Collectors.joining());
    assertEquals(151, value("(piecewise " + pieces + ")"));
  }
}
