package org.epifront.export.latex;

import java.util.Locale;
import org.epifront.notation.diagram.FlowDiagram;

/** A laid-out diagram as a TikZ picture. */
final class Tikz {
  /** Points in a pixel, which makes labels of 15 pixels as large as the text. */
  private static final double SCALE = 0.72;

  /** TeX's dimensions end at 16,384 points. */
  private static final double LARGEST_SIDE = 15_000;

  private static final String OPENING =
      """
      \\begin{center}
      \\fitwidth{\\begin{tikzpicture}[x=1pt, y=-1pt, >={Stealth[length=6pt]},
        state/.style={draw, rounded corners=4pt, fill=black!5, inner sep=0pt},
        infected/.style={state, double, fill=orange!20},
        transfer/.style={->, semithick},
        infection/.style={->, very thick, orange!70!black},
        influence/.style={->, dashed, gray}]
      """;

  private Tikz() {}

  static String of(FlowDiagram diagram) {
    if (diagram.nodes().isEmpty()
        || SCALE * Math.max(diagram.width(), diagram.height()) > LARGEST_SIDE) {
      return "The model has too many compartments, or none, for a diagram.\n";
    }
    StringBuilder text = new StringBuilder(OPENING);
    for (FlowDiagram.Node node : diagram.nodes()) {
      text.append(
          "  \\node[%s, minimum width=%spt, minimum height=%spt] at %s {$%s$};"
              .formatted(
                  node.infected() ? "infected" : "state",
                  length(node.box().width()),
                  length(node.box().height()),
                  point(node.box().centre()),
                  node.latex()));
      text.append('\n');
    }
    diagram.arrows().forEach(arrow -> text.append(arrow(arrow)));
    text.append("\\end{tikzpicture}}\n\\end{center}\n");
    diagram.key().forEach(line -> text.append(LatexExporter.display(line)));
    return text.toString();
  }

  private static String arrow(FlowDiagram.Arrow arrow) {
    FlowDiagram.Curve curve = arrow.curve();
    String line =
        "  \\draw[%s] %s .. controls %s and %s .. %s;"
            .formatted(
                arrow.kind().name().toLowerCase(Locale.ROOT),
                point(curve.start()),
                point(curve.control1()),
                point(curve.control2()),
                point(curve.end()));
    String label =
        "  \\node[font=\\small] at %s {$\\displaystyle %s$};"
            .formatted(point(arrow.label().centre()), arrow.latex());
    return line + "\n" + (arrow.latex().isEmpty() ? "" : label + "\n");
  }

  private static String point(FlowDiagram.Point point) {
    return "(" + length(point.x()) + ", " + length(point.y()) + ")";
  }

  private static String length(double pixels) {
    return String.format(Locale.ROOT, "%.1f", SCALE * pixels);
  }
}
