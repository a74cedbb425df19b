package dev.quarterdeck.center.run;

import dev.quarterdeck.center.figure.FigureStore;
import dev.quarterdeck.center.files.SessionFolders;
import org.springframework.stereotype.Component;

/** What carries out each kind of step. */
@Component
record StepKinds(
        ModelSteps models,
        ToolSteps tools,
        LaunchSteps launches,
        QuestionSteps questions,
        Compactions compactions,
        ContextWindows windows,
        Budgets budgets,
        Mailbox mailbox,
        FigureStore figures,
        SessionFolders folders,
        StandIns standIns) {}
