/**
 * Internal. The intermediate language: its forms in {@link lampi.compiler.ir.Code}, a base class
 * for passes, a printer and a verifier.
 */
@NullMarked
package lampi.compiler.ir;

import org.jspecify.annotations.NullMarked;
