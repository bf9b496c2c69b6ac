package dev.ercs.occurrence;

import static dev.ercs.occurrence.Scored.BARRIERS;
import static dev.ercs.occurrence.Scored.ERCS;
import static dev.ercs.occurrence.Scored.STATES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeadingsTest {
    private static String with(String heading, String value) {
        return "keyRiskArea,possibleFatalities," + BARRIERS + "," + heading + "\nSECURITY,1," + STATES + "," + value;
    }

    @Test
    void barriersGoByNumberOrName() {
        String header =
                "KRA,Loss of life,Situational_Awareness_And_Actions,BARRIER #5,6. Recovery action,Barrier 7 - Protections\n";
        assertThat(Scored.of(header + "SECURITY,100+," + STATES).scores()).containsExactly("X4");
    }

    @ParameterizedTest
    @CsvSource({
        "Loss of lfie,100+,lossOfLife",
        "Worst case,2-19,lossOfLife",
        "Pasenger capacity,180,passengerCapacity",
        "Passenger capacity (seats),180,passengerCapacity",
        "Certifed,no,certified",
        "Populated area,yes,populatedOrHighRiskArea",
        "High risk area,yes,populatedOrHighRiskArea",
        "Asigned score,M3,assignedScore",
        "Barier 3,FAILED_KNOWN,barrier3",
        "3,FAILED_KNOWN,barrier"
    })
    void aColumnThatLooksLikeAFactMustBeSettled(String heading, String value, String field) {
        assertThatThrownBy(() -> Scored.of(with(heading, value)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("--column '" + heading + "=" + field);
        assertThat(Scored.of(with(heading, value), ERCS.withColumn(heading + "=ignore"))
                        .scores())
                .containsExactly("I4");
    }

    @ParameterizedTest
    @CsvSource({
        "Region,North",
        "Season,Winter",
        "Gate,12",
        "Passengers,140",
        "Status,Open",
        "Severity,High",
        "1,x",
        "Reported,yes",
        "Remarks,N/A"
    })
    void anOrdinaryColumnPassesThrough(String heading, String value) {
        Scored scored = Scored.of(with(heading, value));
        assertThat(scored.scores()).containsExactly("I4");
        assertThat(scored.notices()).isEmpty();
        assertThat(scored.rows().get(0).cells()).endsWith(value);
    }

    @ParameterizedTest
    @CsvSource({"Uncertified", "Not certified", "isNonCertified"})
    void aNegatedHeadingIsNeverOfferedForMapping(String heading) {
        assertThatThrownBy(() -> Scored.of(with(heading, "no")))
                .hasMessageContaining("the opposite of certified")
                .hasMessageNotContaining("=certified");
    }

    @Test
    void aColumnOfScoresThatIsNotReadGetsANotice() {
        assertThat(Scored.of(with("Reviewed as", "X1")).notices())
                .singleElement()
                .asString()
                .contains("Reviewed as=assignedScore");
        assertThat(Scored.of(with("Seats", "180")).scores()).containsExactly("X4");
    }

    @Test
    void aNamedColumnIsRead() {
        assertThat(Scored.of(with("Size", "180"), ERCS.withColumn("size=passengerCapacity"))
                        .scores())
                .containsExactly("X4");
        assertThatThrownBy(() -> Scored.of(with("Seats", "1"), ERCS.withColumn("Sets=passengerCapacity")))
                .hasMessageContaining("no column \"Sets\"");
        assertThatThrownBy(() -> Scored.of(with("Seats", "1"), ERCS.withColumn("Seats=size")))
                .hasMessageContaining("\"size\" is not a field");
    }

    @Test
    void twoColumnsForOneFieldAreSettledByNamingOne() {
        String text = with("Category,Loss of life", "CFIT,100+");
        assertThatThrownBy(() -> Scored.of(text)).hasMessageContainingAll("two columns give lossOfLife", "--column");
        assertThat(Scored.of(text, ERCS.withColumn("Loss of life=lossOfLife")).scores())
                .containsExactly("X4");
    }

    @Test
    void saysWhatIsMissing() {
        assertThatThrownBy(() -> Scored.of("a,b\n1,2")).hasMessageContainingAll("no known heading", "\"a\", \"b\"");
        assertThatThrownBy(() -> Scored.of("id,outcome\n1,MINOR")).hasMessageContaining("--scheme erc");
        assertThat(Scored.of("keyRiskArea\nSECURITY").notices())
                .singleElement()
                .asString()
                .contains("lossOfLife and any barrier");
    }
}
