package lampi.runtime.code;

import java.util.List;
import java.util.Map;
import java.util.Set;
import lampi.runtime.routine.Library;
import lampi.runtime.value.Places;

/**
 * A compiled program. It holds nothing of any run, so runs may share it.
 *
 * @param free the texts of its free names, in the order that operands count them
 * @param contested the free names on which the process itself has an input
 * @param prefixes its inputs and outputs, by the index of their places
 */
public record Image(
    Node.Procedure main,
    List<String> free,
    Set<String> contested,
    Map<Integer, Node.Prefix> prefixes,
    int largestFrame,
    Reads reads,
    Places places,
    Library library) {}
