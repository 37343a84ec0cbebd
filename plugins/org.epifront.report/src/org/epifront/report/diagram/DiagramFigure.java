package org.epifront.report.diagram;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epifront.analysis.internal.invasion.UndeclaredInfected;
import org.epifront.model.Model;
import org.epifront.notation.diagram.FlowDiagram;
import org.epifront.notation.diagram.FlowDiagram.Arrow;
import org.epifront.notation.diagram.FlowDiagram.Box;
import org.epifront.notation.diagram.FlowDiagram.Curve;
import org.epifront.notation.diagram.FlowDiagram.Kind;
import org.epifront.notation.diagram.FlowDiagram.Node;
import org.epifront.notation.diagram.FlowDiagram.Point;
import org.epifront.report.figure.Drawing;
import org.epifront.report.figure.Figure;
import org.epifront.report.figure.Palette;
import org.epifront.report.figure.TypesetFormula;
import org.epifront.report.figure.Viewpoint;
import org.epifront.report.figure.Window;
import org.epifront.report.latex.Latex;
import org.jspecify.annotations.Nullable;

/** Draws a model's {@link FlowDiagram}, scaled to fit, with the key to its long rates below it. */
public final class DiagramFigure implements Figure {
  private static final Color INFECTION = new Color(0xB84A00);
  private static final double LARGEST_SCALE = 1.3;

  private final FlowDiagram diagram;
  private final Palette palette;
  private final List<TypesetFormula> key;
  private final Map<String, TypesetFormula> names = new HashMap<>();
  private final Map<String, TypesetFormula> rates = new HashMap<>();

  public DiagramFigure(Model model) {
    diagram = FlowDiagram.of(model, () -> UndeclaredInfected.of(model));
    palette = new Palette(model);
    List<String> lines =
        diagram.nodes().isEmpty() && !model.states().isEmpty()
            ? List.of(
                Latex.text("A diagram shows at most " + FlowDiagram.MOST_NODES + " compartments."))
            : diagram.key();
    key = lines.stream().map(line -> new TypesetFormula(line, FlowDiagram.LABEL_FONT)).toList();
    diagram
        .nodes()
        .forEach(n -> names.put(n.latex(), new TypesetFormula(n.latex(), FlowDiagram.NODE_FONT)));
    diagram
        .arrows()
        .forEach(a -> rates.put(a.latex(), new TypesetFormula(a.latex(), FlowDiagram.LABEL_FONT)));
  }

  @Override
  public String title() {
    return "Compartments and flows";
  }

  @Override
  public String caption() {
    List<String> sentences = new ArrayList<>();
    if (diagram.nodes().stream().anyMatch(Node::infected)) {
      sentences.add("Infected compartments have a double border.");
    }
    if (diagram.arrows().stream().anyMatch(a -> a.kind() == Kind.INFECTION)) {
      sentences.add("Heavy arrows are infection.");
    }
    if (diagram.arrows().stream().anyMatch(a -> a.kind() == Kind.INFLUENCE)) {
      sentences.add("A dashed arrow leads from a state to a flow that it drives.");
    }
    if (diagram.arrows().stream()
        .anyMatch(
            a ->
                a.kind() != Kind.INFLUENCE
                    && a.source() != null
                    && a.source().equals(a.target()))) {
      sentences.add("A loop is a flow between strata.");
    }
    return String.join(" ", sentences);
  }

  @Override
  public Size size() {
    double keyWidth = key.stream().mapToDouble(line -> line.size().width() + 20).max().orElse(0);
    double keyHeight = key.stream().mapToDouble(line -> line.size().height()).sum();
    return new Size(Math.max(diagram.width(), keyWidth), diagram.height() + keyHeight);
  }

  @Override
  public Set<Ability> abilities() {
    return Set.of(Ability.ZOOM);
  }

  @Override
  public Drawing draw(Graphics2D graphics, Size size, Viewpoint viewpoint) {
    Size own = size();
    Window window = viewpoint.window();
    double fit =
        Math.min(LARGEST_SCALE, Math.min(size.width() / own.width(), size.height() / own.height()));
    double zoom = 1 / Math.max(window.width(), window.height());
    double focusX = (window.left() + window.width() / 2 - 0.5) * size.width();
    double focusY = (0.5 - window.bottom() - window.height() / 2) * size.height();
    double left = size.width() / 2 - zoom * (focusX + fit * own.width() / 2);
    double top = size.height() / 2 - zoom * (focusY + fit * own.height() / 2);
    Graphics2D g = (Graphics2D) graphics.create();
    g.translate(left, top);
    g.scale(fit * zoom, fit * zoom);
    diagram.arrows().forEach(arrow -> drawArrow(g, arrow));
    diagram.nodes().forEach(node -> drawNode(g, node));
    double y = diagram.height();
    for (TypesetFormula line : key) {
      line.drawAt(g, 10, y);
      y += line.size().height();
    }
    g.dispose();
    return new DiagramDrawing(
        diagram,
        new Point(left, top),
        fit * zoom,
        new Rectangle2D.Double(0, 0, size.width(), size.height()));
  }

  private void drawNode(Graphics2D g, Node node) {
    Color colour = palette.of(node.name());
    g.setColor(Palette.tint(colour, node.infected() ? 0.24 : 0.13));
    g.fill(outline(node, 0));
    g.setColor(colour);
    g.setStroke(new BasicStroke(1.8f));
    g.draw(outline(node, 0));
    if (node.infected()) {
      g.setStroke(new BasicStroke(1));
      g.draw(outline(node, 3.5));
    }
    centre(g, names.get(node.latex()), node.box());
  }

  private static RoundRectangle2D outline(Node node, double inset) {
    double width = node.box().width() - 2 * inset;
    double height = node.box().height() - 2 * inset;
    double corner = node.compartment() ? 14 - 2 * inset : height;
    Point c = node.box().centre();
    return new RoundRectangle2D.Double(
        c.x() - width / 2, c.y() - height / 2, width, height, corner, corner);
  }

  private void drawArrow(Graphics2D g, Arrow arrow) {
    boolean heavy = arrow.kind() == Kind.INFECTION;
    boolean dashed = arrow.kind() == Kind.INFLUENCE;
    Curve c = arrow.curve();
    double angle = c.control2().angleTo(c.end());
    double head = heavy ? 11 : 9;
    g.setColor(heavy ? INFECTION : Palette.mix(Palette.MUTED, Palette.INK, dashed ? 0 : 0.6));
    g.setStroke(
        new BasicStroke(
            heavy ? 2.3f : 1.3f,
            BasicStroke.CAP_BUTT,
            BasicStroke.JOIN_ROUND,
            1,
            dashed ? new float[] {5, 4} : null,
            0));
    var shaft = new Path2D.Double();
    shaft.moveTo(c.start().x(), c.start().y());
    shaft.curveTo(
        c.control1().x(),
        c.control1().y(),
        c.control2().x(),
        c.control2().y(),
        c.end().x() - 0.7 * head * Math.cos(angle),
        c.end().y() - 0.7 * head * Math.sin(angle));
    g.draw(shaft);
    var tip = new Path2D.Double();
    tip.moveTo(c.end().x(), c.end().y());
    for (double side : new double[] {-0.38, 0.38}) {
      tip.lineTo(
          c.end().x() - head * Math.cos(angle + side), c.end().y() - head * Math.sin(angle + side));
    }
    tip.closePath();
    g.fill(tip);
    centre(g, rates.get(arrow.latex()), arrow.label());
  }

  private static void centre(Graphics2D g, @Nullable TypesetFormula formula, Box box) {
    if (formula != null) {
      formula.drawAt(
          g,
          box.centre().x() - formula.size().width() / 2,
          box.centre().y() - formula.size().height() / 2);
    }
  }
}
