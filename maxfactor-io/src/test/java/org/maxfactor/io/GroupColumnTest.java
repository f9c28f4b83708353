package org.maxfactor.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.maxfactor.io.Samples.COHORTS;
import static org.maxfactor.io.Samples.PLAIN;
import static org.maxfactor.io.Samples.read;
import static org.maxfactor.io.Samples.refused;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Group;

class GroupColumnTest {
    private static final String TABLE =
            "year,group,sector,firms,exits / 2001,goods,steel,50,1 / 2001,goods,mining,60,2 / 2001,,health,70,1 / 2002,goods,steel,55,3";
    private static final List<Group> GOODS = List.of(new Group("goods", 0, List.of("steel", "mining")));

    @Test
    void aColumnIsTheGroupOnlyBesideAnotherCategoryOrWhenStated() {
        assertEquals(GOODS, read(TABLE).groups());
        assertEquals(
                List.of(),
                read(TABLE, PLAIN.withColumns(Map.of("group", "none"))).groups());
        assertEquals(List.of(), read(TABLE.replace("group", "division")).groups());
        assertEquals(
                GOODS,
                read(TABLE.replace("group", "division"), PLAIN.withColumns(Map.of("group", "division")))
                        .groups());
        assertEquals(COHORTS, read(Samples.LONG.replace("category", "group")));
        assertEquals(
                GOODS,
                read("group,sector,2001,2002 / goods,steel,1%,2% / goods,mining,2%,3%")
                        .groups());
    }

    @Test
    void impossibleGroupsAreRefused() {
        refused(TABLE.replace("2002,goods", "2002,trade"), "line 5", "one group only");
        refused(TABLE.replace("goods", "health"), "health", "column group");
    }

    @Test
    void aColumnThatOnlyTellsRisksApartIsLeftOut() {
        Reading<Cohorts> reading = Reading.of(
                PLAIN, options -> read("year,category,group,default / 2001,A,test,1 / 2001,A,control,0", options));
        assertEquals(2, reading.result().exposed(0, 0));
        reading.warning("group is not used");
    }
}
