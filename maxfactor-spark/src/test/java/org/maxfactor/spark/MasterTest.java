package org.maxfactor.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxfactor.api.InputException;

class MasterTest {
    @ParameterizedTest
    @ValueSource(strings = {"local", "local[2]", "local[*]", "local[1024,4]"})
    void localMastersAreKnown(String name) {
        assertTrue(Master.of(name).isLocal());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                      | is no Spark master
            local2                  | is no Spark master
            local[-1]               | is no Spark master
            local-cluster[2,1,1024] | is no Spark master
            spark://127.0.0.1       | is no Spark master
            spark://127.0.0.1:70000 | is no Spark master
            local[0]                | from 1 to 1024
            local[99999999999]      | from 1 to 1024
            yarn                    | needs spark-submit
            """)
    void othersAreRefusedWithTheReason(String name, String reason) {
        String message =
                assertThrows(InputException.class, () -> Master.of(name)).getMessage();
        assertTrue(message.contains(reason), message);
    }

    @Test
    void oneAddressOfAStandaloneMasterMustListen() throws IOException {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        try (Socket deaf = new Socket();
                ServerSocket standby = new ServerSocket(0, 1, loopback)) {
            deaf.bind(new InetSocketAddress(loopback, 0));
            String name = "spark://127.0.0.1:" + deaf.getLocalPort();
            String message =
                    assertThrows(InputException.class, () -> Master.of(name)).getMessage();
            assertTrue(message.contains(name + " cannot be reached"), message);
            String both = name + ",127.0.0.1:" + standby.getLocalPort();
            assertEquals(new Master(both, false, true), Master.of(both));
        }
    }
}
