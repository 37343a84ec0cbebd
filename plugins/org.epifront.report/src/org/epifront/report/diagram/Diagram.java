package org.epifront.report.diagram;

import java.util.List;
import org.epifront.analysis.internal.invasion.UndeclaredInfected;
import org.epifront.model.Model;
import org.epifront.model.source.Span;
import org.epifront.notation.diagram.FlowDiagram;
import org.jspecify.annotations.Nullable;

/**
 * A laid-out compartment diagram: a copy of a {@link FlowDiagram}, which describes its parts.
 *
 * @deprecated the layout has moved to {@code org.epifront.notation}; draw with {@link
 *     DiagramFigure}
 */
@Deprecated
public record Diagram(
    double width, double height, List<Node> nodes, List<Arrow> arrows, List<String> key) {
  public static final int MOST_NODES = FlowDiagram.MOST_NODES;

  public Diagram {
    nodes = List.copyOf(nodes);
    arrows = List.copyOf(arrows);
    key = List.copyOf(key);
  }

  public static Diagram of(Model model) {
    FlowDiagram d = FlowDiagram.of(model, () -> UndeclaredInfected.of(model));
    return new Diagram(
        d.width(),
        d.height(),
        d.nodes().stream().map(Diagram::copy).toList(),
        d.arrows().stream().map(Diagram::copy).toList(),
        d.key());
  }

  private static Node copy(FlowDiagram.Node n) {
    return new Node(n.name(), n.latex(), n.compartment(), n.infected(), copy(n.box()), n.span());
  }

  private static Arrow copy(FlowDiagram.Arrow a) {
    FlowDiagram.Curve c = a.curve();
    var curve = new Curve(copy(c.start()), copy(c.control1()), copy(c.control2()), copy(c.end()));
    return new Arrow(
        Kind.valueOf(a.kind().name()),
        a.source(),
        a.target(),
        curve,
        a.latex(),
        copy(a.label()),
        a.description(),
        a.span());
  }

  private static Box copy(FlowDiagram.Box box) {
    return new Box(copy(box.centre()), box.width(), box.height());
  }

  private static Point copy(FlowDiagram.Point p) {
    return new Point(p.x(), p.y());
  }

  /** A position; y grows downwards. */
  public record Point(double x, double y) {
    private FlowDiagram.Point moved() {
      return new FlowDiagram.Point(x, y);
    }
  }

  /** A rectangle about its centre. */
  public record Box(Point centre, double width, double height) {
    public boolean contains(double x, double y) {
      return new FlowDiagram.Box(centre.moved(), width, height).contains(x, y);
    }
  }

  /** A state or a family of states. */
  public record Node(
      String name, String latex, boolean compartment, boolean infected, Box box, Span span) {}

  /** What an arrow stands for. */
  public enum Kind {
    TRANSFER,
    INFECTION,
    INFLUENCE
  }

  /** A cubic Bézier curve. */
  public record Curve(Point start, Point control1, Point control2, Point end) {
    public Point at(double t) {
      return copy(
          new FlowDiagram.Curve(start.moved(), control1.moved(), control2.moved(), end.moved())
              .at(t));
    }
  }

  /** All flows between two nodes. A null end is the outside. */
  public record Arrow(
      Kind kind,
      @Nullable String source,
      @Nullable String target,
      Curve curve,
      String latex,
      Box label,
      String description,
      Span span) {}
}
