/**
 * Internal. Shows a dump: as text, for Perfetto, for Mermaid, or as a page. Each form is written as
 * the events are read. It knows dumps, and nothing of how they were made.
 */
@NullMarked
package lampi.view;

import org.jspecify.annotations.NullMarked;
