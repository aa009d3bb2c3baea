# From the root of the checkout: docker build -f deploy/Dockerfile -t s3gnd:0.1.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    mvn -B -q -Pdist -pl clients/cli -am -Dmaven.test.skip=true package \
    && mkdir /opt/s3gnd \
    && tar -xzf clients/cli/target/s3gnd-*.tar.gz -C /opt/s3gnd --strip-components=1

# PyTorch and ONNX Runtime need glibc, so not Alpine.
FROM eclipse-temurin:17-jre-noble
COPY --from=build /opt/s3gnd /opt/s3gnd
RUN useradd --uid 10001 --home-dir /var/cache/s3gnd s3gnd \
    && install -d -o s3gnd -g s3gnd /var/lib/s3gnd /var/cache/s3gnd
USER 10001
WORKDIR /var/lib/s3gnd
ENV PATH=/opt/s3gnd:$PATH \
    S3GND_DATA=/var/lib/s3gnd \
    S3GND_HOST=0.0.0.0 \
    S3GND_PORT=50051 \
    XDG_CACHE_HOME=/var/cache/s3gnd \
    DJL_CACHE_DIR=/var/cache/s3gnd/djl
VOLUME /var/lib/s3gnd
EXPOSE 50051
HEALTHCHECK --interval=30s --timeout=30s --start-period=10m CMD ["s3gnd", "health", "--timeout", "20s"]
ENTRYPOINT ["s3gnd"]
CMD ["serve"]
