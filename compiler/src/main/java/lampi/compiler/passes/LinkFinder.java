package lampi.compiler.passes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lampi.compiler.ir.Code;
import lampi.compiler.ir.IrConstant;
import lampi.compiler.ir.IrProgram;

/**
 * Marks the constants that are links. The paper's links are recursive, so this is a greatest fixed
 * point: a constant {@code L(a, b)} is a link if its body forwards a to b once the links inside it
 * are removed, on the assumption that L is one.
 */
public final class LinkFinder {
  private LinkFinder() {}

  public static IrProgram run(IrProgram program) {
    Map<String, Code.Receive> links = new HashMap<>();
    for (IrConstant constant : program.constants()) {
      if (constant.parameters().size() == 2
          && constant.body() instanceof Code.Receive input
          && input.channel().equals(constant.parameters().get(0))) {
        links.put(constant.name(), input.withLink(constant.parameters().get(1)));
      }
    }
    InputCounts inputs =
        new InputCounts(program.with(program.constants(), List.of(), Code.NOTHING));
    for (boolean changed = true; changed; ) {
      changed =
          links
              .values()
              .removeIf(
                  input -> !forwards(input, new LinkRemoval(links, program.constants(), inputs)));
    }
    List<IrConstant> constants = new ArrayList<>();
    for (IrConstant constant : program.constants()) {
      Code link = links.get(constant.name());
      constants.add(link == null ? withoutLink(constant) : constant.withBody(link));
    }
    return program.with(constants, program.functions(), program.main());
  }

  /**
   * Clears the link mark from the body of a constant that is not a link. The body may be a static
   * link that lowering has marked, and later passes would take that mark to mean that the constant
   * is a link.
   */
  private static IrConstant withoutLink(IrConstant constant) {
    return constant.body() instanceof Code.Receive input
        ? constant.withBody(input.withLink(null))
        : constant;
  }

  private static boolean forwards(Code.Receive input, LinkRemoval removal) {
    return removal.rewrite(input) instanceof Code.Receive contracted
        && Objects.equals(input.link(), InputShapes.forwardsTo(contracted));
  }
}
