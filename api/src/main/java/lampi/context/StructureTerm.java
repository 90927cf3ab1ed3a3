package lampi.context;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import lampi.calculus.data.Cons;
import lampi.calculus.data.EmptyList;
import lampi.calculus.data.Primitive;
import lampi.calculus.data.Structure;
import lampi.calculus.data.Tuple;
import lampi.calculus.data.ValuePrinter;
import lampi.calculus.data.Values;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Operator;
import lampi.calculus.text.Span;
import lampi.encoder.syntax.LambdaPrinter;
import lampi.encoder.syntax.Term;
import lampi.encoder.syntax.Terms;

/**
 * A value that is being read back. In place of each name it has the supplier of that name's term.
 * It is taken apart without recursion, as it may be of any length and depth.
 */
record StructureTerm(Object value) implements Supplier<Term> {
  /** A part that is filled in later. Under a lazy encoding it may prove to be a structure too. */
  interface LatePart extends Supplier<Term> {
    Supplier<Term> content();

    @Override
    default Term get() {
      return content().get();
    }
  }

  /**
   * A structure whose first parts have become terms.
   *
   * @param maker {@link Primitive#CELL} for a list whose last part is an unknown tail
   */
  private record Open(Primitive maker, List<Object> parts, List<Term> terms) {
    Open(Primitive maker, List<Object> parts) {
      this(maker, parts, new ArrayList<>());
    }

    Term close() {
      if (maker != Primitive.CELL) {
        return Terms.builtin(maker, terms, Span.NONE);
      }
      Term list = terms.get(terms.size() - 1);
      for (int i = terms.size() - 2; i >= 0; i--) {
        list = new Term.Operation(Operator.CONS, terms.get(i), list, Span.NONE);
      }
      return list;
    }
  }

  /** The text of a value that has no lazy parts. */
  String print() {
    return ValuePrinter.print(value, name -> LambdaPrinter.print(leaf(name)));
  }

  @Override
  public Term get() {
    Deque<Open> open = new ArrayDeque<>();
    for (Object next = value; ; ) {
      if (known(next) instanceof Structure structure && structure.holdsNames()) {
        open.push(open(structure));
      } else {
        Term made = leaf(known(next));
        for (Open top = open.peek(); top != null; top = open.peek()) {
          top.terms().add(made);
          if (top.terms().size() < top.parts().size()) {
            break;
          }
          made = open.pop().close();
        }
        if (open.isEmpty()) {
          return made;
        }
      }
      next = open.element().parts().get(open.element().terms().size());
    }
  }

  private static Open open(Structure structure) {
    if (!(structure instanceof Cons)) {
      return new Open(
          structure instanceof Tuple ? Primitive.TUPLE : Primitive.MAP,
          Arrays.asList(structure.parts()));
    }
    List<Object> parts = new ArrayList<>();
    Object rest = structure;
    for (; rest instanceof Cons cell; rest = known(cell.tail)) {
      parts.add(cell.head);
    }
    if (rest instanceof EmptyList) {
      return new Open(Primitive.LIST, parts);
    }
    parts.add(rest);
    return new Open(Primitive.CELL, parts);
  }

  /** The value that a lazy part has proved to be, or else the part itself. */
  private static Object known(Object part) {
    return part instanceof LatePart late && late.content() instanceof StructureTerm inner
        ? inner.value
        : part;
  }

  private static Term leaf(Object part) {
    return Values.isName(part)
        ? (Term) ((Supplier<?>) part).get()
        : new Term.Literal(new Datum(part), Span.NONE);
  }
}
