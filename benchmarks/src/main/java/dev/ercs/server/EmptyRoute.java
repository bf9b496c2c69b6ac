package dev.ercs.server;

import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** Added to the real service for the benchmark only. Its path takes it through the same filters as scoring. */
@RestController
public class EmptyRoute {
    @PostMapping("/api/v1/ercs/scheme")
    void nothing() {}
}
