package dev.quarterdeck.tools.skill;

import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.annotation.Import;

/** Adds skills to a server. */
@AutoConfiguration
@Import({Skills.class, SkillRoutes.class, LoadSkillTool.class})
public class SkillsAutoConfiguration {}
