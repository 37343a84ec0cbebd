package org.epifront.dsl.internal.translate;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.epifront.dsl.epi.ExperimentBlock;
import org.epifront.dsl.epi.Reference;
import org.epifront.dsl.epi.Setting;
import org.epifront.dsl.epi.Space;
import org.epifront.dsl.internal.syntax.SyntaxTree;
import org.epifront.model.expr.Expr;

/** Which coordinate the name of an axis stands for. */
final class Axes {
  private final Map<Space, Integer> numbers = new HashMap<>();
  private final Set<String> ambiguous = new HashSet<>();

  Axes(SyntaxTree tree) {
    Map<String, Integer> byName = new HashMap<>();
    for (ExperimentBlock block : tree.all(ExperimentBlock.class)) {
      int count = 0;
      for (Setting setting : block.getSettings()) {
        if (setting instanceof Space space) {
          int number = Math.min(count++, 1);
          numbers.put(space, number);
          if (byName.computeIfAbsent(space.getName(), name -> number) != number
              && !tree.isIncomplete(block)) {
            ambiguous.add(space.getName());
          }
        }
      }
    }
  }

  Expr coordinate(Space axis, Reference use, Context context) {
    if (ambiguous.contains(axis.getName()) && !EcoreUtil.isAncestor(axis.eContainer(), use)) {
      return context.error(
          "bad-dependency",
          context.quote(use)
              + " is the first axis of one wave block and the second of another. List the axes in the same order in each.",
          use);
    }
    return new Expr.Coordinate(numbers.getOrDefault(axis, 0), axis.getName());
  }
}
