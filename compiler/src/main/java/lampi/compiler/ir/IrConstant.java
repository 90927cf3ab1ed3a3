package lampi.compiler.ir;

import java.util.List;
import lampi.calculus.syntax.Name;

/** A π constant. Its body is a process. */
public record IrConstant(String name, List<Name> parameters, Code body) {
  public IrConstant withBody(Code changed) {
    return new IrConstant(name, parameters, changed);
  }
}
