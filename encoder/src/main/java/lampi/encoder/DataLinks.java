package lampi.encoder;

import static lampi.calculus.syntax.ProcessBuilders.ifData;
import static lampi.calculus.syntax.ProcessBuilders.receive;
import static lampi.calculus.syntax.ProcessBuilders.restrict;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.Span;

/**
 * How the encodings with links pass on a value that is not a name. Data are sent as they are, and a
 * structure is sent with a link in place of each name inside.
 */
final class DataLinks {
  private static final String LINK_EACH = "LinkEach";

  private final Contents contents;
  private boolean used;

  DataLinks(Contents contents) {
    this.contents = contents;
  }

  /**
   * The paper's process for a name x, behind the tests that the program's values need.
   *
   * <pre>{@code
   * if data x then COPY(x)
   * else if @name(x) then PAPER
   * else new r. (LinkEach(x, @names(x), [], r) | r(x'). COPY(x'))
   * }</pre>
   */
  Process unlessData(Name x, Function<Name, Process> copy, Process paper, Span span) {
    if (contents == Contents.PURE) {
      return paper;
    } else if (contents == Contents.DATA) {
      return ifData(span, x, copy.apply(x), paper);
    }
    used = true;
    Name r = Name.fresh("r");
    Name linked = Name.fresh("x'");
    Process structure =
        restrict(r, NameLoop.start(LINK_EACH, x, r), receive(span, r, linked, copy.apply(linked)));
    return ifData(span, x, copy.apply(x), NameLoop.ifName(span, x, paper, structure));
  }

  /**
   * The loop, if a process has used it. The compiler knows this shape, and removes it with the
   * links.
   *
   * <pre>{@code
   * LinkEach(x, todo, done, r) = case todo of {
   *   [] -> r<@rename(x, done)>;
   *   n :: rest -> new y. (LINK(y, n) | LinkEach(x, rest, y :: done, r)) }
   * }</pre>
   */
  List<Definition> constants(BiFunction<Name, Name, Process> link) {
    if (!used) {
      return List.of();
    }
    NameLoop loop = new NameLoop(LINK_EACH);
    Name y = Name.fresh("y");
    return List.of(loop.definition(restrict(y, link.apply(y, loop.name), loop.next(y))));
  }
}
