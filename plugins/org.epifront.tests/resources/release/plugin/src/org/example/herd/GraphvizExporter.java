package org.example.herd;

import java.util.Map;
import org.epifront.export.Exporter;
import org.epifront.model.Flow;
import org.epifront.model.Model;
import org.epifront.model.expr.ExprPrinter;

/** Writes the transfers between compartments as a graph for Graphviz. */
public final class GraphvizExporter implements Exporter {
  @Override
  public String id() {
    return "dot";
  }

  @Override
  public String label() {
    return "Graphviz";
  }

  @Override
  public Map<String, String> export(Model model) {
    var graph = new StringBuilder("digraph {\n  rankdir=LR\n");
    for (Flow flow : model.flows()) {
      if (flow.source() != null && flow.target() != null) {
        graph.append(
            "  \"%s\" -> \"%s\" [label=\"%s\"]\n"
                .formatted(flow.source(), flow.target(), ExprPrinter.print(flow.rate())));
      }
    }
    return Map.of(model.name() + ".dot", graph + "}\n");
  }
}
