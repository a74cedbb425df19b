# Quarterdeck on port 7860, with its data in /data. docs/deployment.md says how to run it.
FROM maven:3.9-eclipse-temurin-25 AS maven
FROM eclipse-temurin:25-jre AS jre

FROM node:22-slim AS build
COPY --from=maven /opt/java/openjdk /opt/java/openjdk
COPY --from=maven /usr/share/maven /usr/share/maven
ENV JAVA_HOME=/opt/java/openjdk LANG=C.UTF-8
WORKDIR /source
COPY . .
# Classes load faster from plain jars than from jars inside a jar.
RUN /usr/share/maven/bin/mvn -B -ntp -Dmaven.test.skip=true package \
    && "$JAVA_HOME/bin/java" -Djarmode=tools -jar app/target/quarterdeck.jar extract --destination /opt/quarterdeck

FROM python:3.13-slim
# bubblewrap is the sandbox, and tini reaps what a sandbox leaves. Java's image and PDF code looks for fonts.
RUN apt-get update \
    && apt-get install -y --no-install-recommends bubblewrap curl fontconfig tini \
    && rm -rf /var/lib/apt/lists/*
# The sandbox's Python is installed now, so that a new container needs no package index for its first cell.
COPY agents-code/src/main/resources/dev/quarterdeck/code/python/requirements.txt /tmp/requirements.txt
RUN python3 -m venv /opt/python \
    && /opt/python/bin/pip install --no-cache-dir --only-binary=:all: -r /tmp/requirements.txt \
    && rm /tmp/requirements.txt
# A Hugging Face Space runs as user 1000, whatever the image says.
RUN useradd --uid 1000 --create-home quarterdeck \
    && install -d -o quarterdeck -g quarterdeck -m 700 /data
COPY --from=jre /opt/java/openjdk /opt/java/openjdk
COPY --from=build /opt/quarterdeck /opt/quarterdeck
COPY deploy/quarterdeck /usr/local/bin/quarterdeck

ENV LANG=C.UTF-8 \
    QUARTERDECK_HOST=0.0.0.0 \
    QUARTERDECK_PORT=7860 \
    QUARTERDECK_CONFIG_DIR=/data \
    QUARTERDECK_PYTHON=/opt/python/bin/python
USER 1000:1000
WORKDIR /home/quarterdeck
VOLUME /data
EXPOSE 7860
# Under a base path the probe is redirected.
HEALTHCHECK --interval=15s --timeout=5s --start-period=120s \
    CMD ["sh", "-c", "curl -fsSL --noproxy '*' \"http://127.0.0.1:$QUARTERDECK_PORT/health/ready\""]
ENTRYPOINT ["tini", "--", "quarterdeck"]
CMD ["--no-browser"]
