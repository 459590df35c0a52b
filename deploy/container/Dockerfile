# From the repository's root:
#   docker build -f deploy/container/Dockerfile -t phycache:local .

FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN --mount=type=cache,target=/root/.m2 mvn -B -ntp -Dquick -Dmaven.test.skip=true package

FROM eclipse-temurin:17-jre
# A new volume takes the owner of the folder that it covers, so this user can make certificates in
# /tls, read them although their mode is 0600, and write to /results.
RUN groupadd --gid 10001 phycache \
 && useradd --uid 10001 --gid 10001 --no-create-home --shell /usr/sbin/nologin phycache \
 && install -d -o 10001 -g 10001 -m 0755 /results \
 && install -d -o 10001 -g 10001 -m 0700 /tls
COPY --from=build /src/deploy/target/quick/phycache.jar /opt/phycache/phycache.jar
COPY deploy/src/dist/lib/jvm.options /opt/phycache/jvm.options
# The texts that the jar does not hold itself.
COPY deploy/src/dist/licenses /opt/phycache/licenses
# Numbers, because Kubernetes cannot tell from a name that the user is not root.
USER 10001:10001
# By default the heap gets a quarter of the memory limit, and a small heap lowers limits.backlog.
# 60 % of 1 GiB holds the default backlog, and leaves room for classes, stacks and buffers.
ENV JDK_JAVA_OPTIONS="-XX:MaxRAMPercentage=60"
# No shell in between, so that SIGTERM reaches the JVM and a node leaves its cluster in good order.
ENTRYPOINT ["java", "@/opt/phycache/jvm.options", "-jar", "/opt/phycache/phycache.jar"]
