package lampi;

import static lampi.settings.SettingValues.choices;
import static org.assertj.core.api.Assertions.assertThat;

import lampi.calculus.trace.Lts;
import lampi.check.CheckRelation;
import lampi.check.Confirmation;
import lampi.check.Question;
import lampi.context.DataAdapter;
import lampi.context.DataFormat;
import lampi.encoder.EncodingKind;
import lampi.encoder.EvaluationOrder;
import lampi.load.SourceLanguage;
import lampi.runtime.session.SessionOptions;
import org.junit.jupiter.api.Test;

/** The library converts its public enums to internal ones by name, which javac cannot check. */
class PublicEnumsTest {
  @Test
  void eachPublicConstantHasAnInternalOneOfTheSameName() {
    assertThat(choices(Language.class)).hasSameElementsAs(choices(SourceLanguage.class));
    assertThat(choices(Encoding.class)).hasSameElementsAs(choices(EncodingKind.class));
    assertThat(choices(Order.class)).hasSameElementsAs(choices(EvaluationOrder.class));
    assertThat(choices(Engine.class)).hasSameElementsAs(choices(SessionOptions.Engine.class));
    assertThat(choices(Relation.class)).hasSameElementsAs(choices(CheckRelation.class));
    assertThat(choices(Io.class)).containsAll(choices(DataFormat.class));
    assertThat(choices(Io.class))
        .filteredOn(word -> !choices(DataFormat.class).contains(word))
        .isSubsetOf(choices(DataAdapter.class));
    assertThat(choices(CheckOptions.By.class)).hasSameElementsAs(choices(Question.Method.class));
    assertThat(choices(CheckOptions.Transitions.class)).hasSameElementsAs(choices(Lts.class));
    assertThat(choices(Verdict.Bearing.class))
        .hasSameElementsAs(choices(Confirmation.Agreement.class));
  }
}
