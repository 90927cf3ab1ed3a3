package lampi.repl;

import java.util.List;
import java.util.Map;

/** What the command line knows of the commands that the REPL hands to it. */
@FunctionalInterface
public interface CommandOptions {
  /** Each option of the command, with the values that it takes by name. */
  Map<String, List<String>> of(ReplDirective directive);
}
