package org.epifront.export.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.analysis.internal.proof.theorem.ProofNames;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.ExprPrinter;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.report.latex.Latex;
import org.epifront.report.latex.ModelLatex;

/** The mathematics of proofs in LaTeX, with long lines broken between terms or factors. */
public final class ProofLatex {
  /** In letters of a formula, of which a line of an article holds about sixty. */
  private static final double ROW = 54;

  /** A sign with the space around it, in letters. */
  private static final double SIGN = 2.2;

  /** A subscript's character, in letters. */
  private static final double SMALL = 0.7;

  private final ModelLatex latex;

  /** What is never broken, and its width in letters. */
  private record Piece(String latex, double width) {}

  public ProofLatex(Model model) {
    latex = new ModelLatex(model);
  }

  public String expression(Expr e) {
    return latex.expression(e);
  }

  public String matrix(ProofLine.Array array) {
    return latex.name(array.name())
        + " = "
        + Latex.matrix(
            array.rows().stream()
                .map(row -> row.stream().map(latex::expression).toList())
                .toList());
  }

  /** Rows with one {@code &} each, before the first relation. */
  public List<String> rows(ProofLine.Chain chain) {
    List<String> rows = new ArrayList<>();
    double left = width(chain.first());
    boolean hangs = left <= ROW / 4 && !chain.links().isEmpty();
    double room = ROW - (hangs ? left : 0);
    var row = new Row(rows, room, hangs ? expression(chain.first()) + " &" : "&");
    if (!hangs) {
      pieces(chain.first(), room).forEach(row::add);
    }
    for (ProofLine.Link link : chain.links()) {
      double width = SIGN + width(link.value());
      if (row.width + width > room && row.width > 0 && !Exprs.is(link.value(), 0)) {
        row.restart("&");
      }
      List<Piece> pieces =
          led(" " + relation(link.relation()) + " ", SIGN, pieces(link.value(), room - SIGN));
      pieces.forEach(row::add);
    }
    row.restart("");
    return rows;
  }

  private static String relation(Op op) {
    return switch (op) {
      case EQ -> "=";
      case LE -> "\\leq";
      case GE -> "\\geq";
      case NE -> "\\neq";
      default -> op.symbol();
    };
  }

  /** The row that is being filled. */
  private static final class Row {
    private final List<String> rows;
    private final double room;
    private final StringBuilder text;
    private double width;

    Row(List<String> rows, double room, String start) {
      this.rows = rows;
      this.room = room;
      text = new StringBuilder(start);
    }

    void add(Piece piece) {
      // A closing "< 0" may overhang; it should not stand alone.
      if (width > 0 && width + piece.width > room && piece.width > SIGN + 1) {
        restart("&\\qquad {}");
        width = 2 * SIGN;
      }
      text.append(piece.latex);
      width += piece.width;
    }

    void restart(String start) {
      rows.add(text.toString());
      text.replace(0, text.length(), start);
      width = 0;
    }
  }

  private List<Piece> pieces(Expr e, double room) {
    if (width(e) <= room || !(e instanceof Expr.Call call)) {
      return List.of(new Piece(expression(e), width(e)));
    }
    Expr a = call.arg(0);
    double inner = room - 2 * SIGN;
    return switch (call.op()) {
      case ADD -> joined(pieces(a, inner), signed(call.arg(1), inner));
      case SUB -> joined(pieces(a, inner), led(" - ", SIGN, factor(call.arg(1), inner)));
      case NEG -> led("-", 1, factor(a, inner));
      case MUL -> joined(factor(a, inner), led(" \\cdot ", 1, factor(call.arg(1), inner)));
      case DIV ->
          width(call.arg(1)) <= inner
              ? joined(pieces(Exprs.call(Op.DIV, Expr.ONE, call.arg(1)), room), bracketed(a, inner))
              : joined(bracketed(a, inner), led("\\Big/", 1, bracketed(call.arg(1), inner)));
      case SQRT -> ended(bracketed(a, inner), "^{1/2}");
      case POW -> ended(bracketed(a, inner), "^{" + expression(call.arg(1)) + "}");
      default -> List.of(new Piece(expression(e), width(e)));
    };
  }

  private List<Piece> signed(Expr term, double room) {
    return Exprs.withoutMinus(term)
        .map(positive -> led(" - ", SIGN, factor(positive, room)))
        .orElseGet(() -> led(" + ", SIGN, factor(term, room)));
  }

  private List<Piece> factor(Expr e, double room) {
    boolean bare = !Exprs.isCall(e, Op.ADD, Op.SUB) && Exprs.withoutMinus(e).isEmpty();
    return bare ? pieces(e, room) : bracketed(e, room);
  }

  /** Brackets of a fixed size, since those that grow cannot span rows. */
  private List<Piece> bracketed(Expr e, double room) {
    List<Piece> inside = pieces(e, room);
    boolean whole = inside.size() == 1;
    return ended(led(whole ? "\\left(" : "\\Bigl(", 2, inside), whole ? "\\right)" : "\\Bigr)");
  }

  private static List<Piece> led(String lead, double width, List<Piece> pieces) {
    List<Piece> all = new ArrayList<>(pieces);
    all.set(0, new Piece(lead + all.get(0).latex, width + all.get(0).width));
    return all;
  }

  private static List<Piece> ended(List<Piece> pieces, String end) {
    List<Piece> all = new ArrayList<>(pieces);
    Piece last = all.remove(all.size() - 1);
    all.add(new Piece(last.latex + end, last.width));
    return all;
  }

  private static List<Piece> joined(List<Piece> first, List<Piece> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  /** An estimate, in letters. */
  private static double width(Expr e) {
    if (!(e instanceof Expr.Call call)) {
      String name = e instanceof Expr.Name n ? n.name() : ExprPrinter.print(e);
      String bare = ProofNames.applied(name).map(ProofNames.Applied::argument).orElse(name);
      int letters = bare.replaceAll("[_\\[\\]()]", "").length();
      // A superscript takes no room above a subscript.
      return 1 + SMALL * Math.max(letters - 1, bare.equals(name) ? 0 : 1);
    }
    double all = call.children().stream().mapToDouble(ProofLatex::width).sum();
    double brackets =
        call.children().stream().filter(c -> Exprs.isCall(c, Op.ADD, Op.SUB)).count() * 1.5;
    return switch (call.op()) {
      case ADD, SUB -> all + SIGN;
      case MUL, NEG, POW -> all + brackets + SMALL / 2;
      case DIV -> Math.max(width(call.arg(0)), width(call.arg(1))) + SMALL;
      default -> all + 2 * SIGN;
    };
  }
}
