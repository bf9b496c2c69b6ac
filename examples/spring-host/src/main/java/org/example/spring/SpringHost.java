package org.example.spring;

import dev.ercs.Classifier;
import dev.ercs.ErcsOccurrence;
import dev.ercs.ErcsResult;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** A case-management system in miniature: its own route, with the classifier that auto-configuration gives it. */
@SpringBootApplication
@RestController
public class SpringHost {
    private final Classifier classifier;

    SpringHost(Classifier classifier) {
        this.classifier = classifier;
    }

    @PostMapping("/cases/score")
    ErcsResult score(@RequestBody ErcsOccurrence occurrence) {
        return classifier.classify(occurrence);
    }

    public static void main(String[] args) {
        SpringApplication.run(SpringHost.class, args);
    }
}
