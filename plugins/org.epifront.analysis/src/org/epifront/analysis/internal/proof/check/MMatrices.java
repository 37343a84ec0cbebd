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

  public static void require(Deduction deduction, List<List<Expr>> matrix) {
    conditions(matrix).forEach(deduction::require);
  }
}
