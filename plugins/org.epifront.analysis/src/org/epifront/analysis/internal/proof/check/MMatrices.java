package org.epifront.analysis.internal.proof.check;

import java.util.ArrayList;
import java.util.List;
import org.epifront.analysis.internal.proof.kernel.Deduction;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;

/**
 * A matrix with no positive entry off its diagonal, and positive pivots, is a regular M-matrix. Its
 * inverse has no negative entry, and all its eigenvalues have positive real parts.
 */
public final class MMatrices {
  private MMatrices() {}

  /**
   * What must be shown, in an order in which each statement is defined if the earlier ones hold.
   */
  public static List<Expr> conditions(List<List<Expr>> matrix) {
    List<Expr> conditions = new ArrayList<>();
    int n = matrix.size();
    Expr[][] rows = new Expr[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        rows[i][j] = matrix.get(i).get(j);
        if (i != j && !Exprs.is(rows[i][j], 0)) {
          conditions.add(Sign.NOT_POSITIVE.statement(rows[i][j]));
        }
      }
    }
    for (int k = 0; k < n; k++) {
      conditions.add(Sign.POSITIVE.statement(rows[k][k]));
      for (int i = k + 1; i < n; i++) {
        for (int j = k + 1; j < n; j++) {
          rows[i][j] =
              Forms.minus(rows[i][j], Exprs.div(Forms.times(rows[i][k], rows[k][j]), rows[k][k]));
        }
      }
    }
    return conditions;
  }

  /**
   * The same for a matrix that only moves matter between states, and from each in the end to the
   * last. Then 0 is a simple eigenvalue, and all others have positive real parts.
   */
  public static List<Expr> closedConditions(List<List<Expr>> matrix) {
    int last = matrix.size() - 1;
    List<Expr> conditions = new ArrayList<>();
    for (int j = 0; j <= last; j++) {
      int column = j;
      conditions.add(
          Sign.ZERO.statement(Forms.sum(matrix.stream().map(row -> row.get(column)).toList())));
      if (j < last) {
        conditions.add(Sign.NOT_POSITIVE.statement(matrix.get(last).get(j)));
        conditions.add(Sign.NOT_POSITIVE.statement(matrix.get(j).get(last)));
      }
    }
    conditions.addAll(conditions(matrix.subList(0, last)));
    return conditions;
  }

  public static void require(Deduction deduction, List<List<Expr>> matrix) {
    conditions(matrix).forEach(deduction::require);
  }
}
