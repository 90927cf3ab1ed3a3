package lampi.check;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a check or a verification found, in the forms that its callers show. */
public interface Report {
  /** {@code yes}, {@code no} or {@code unknown} */
  String answer();

  String reason();

  /** The actions or steps that show a no. */
  List<String> witness();

  /** What the running processes say of the verdict, if they were asked. */
  Optional<Confirmation.Agreement> agreement();

  /** The text of each system of equations, by the kind of system. */
  default Map<String, String> equations() {
    return Map.of();
  }

  /** For people. It ends with a line break. */
  String text();

  /** One line of JSON. */
  String json() throws IOException;
}
