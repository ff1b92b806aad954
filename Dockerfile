# Any image with Go, gcc and bash will do for the build.
ARG BUILD_IMAGE=docker.io/library/golang:1.26-bookworm

FROM ${BUILD_IMAGE} AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
ARG VERSION=devel
RUN scripts/build "$VERSION" /out \
 && install -D /out/grader /image/usr/local/bin/grader \
 && install -D -m 0644 /etc/ssl/certs/ca-certificates.crt /image/etc/ssl/certs/ca-certificates.crt \
 && mv /out/licenses /image/licenses \
 && install -d -m 1777 /image/tmp \
 && install -d -m 0700 /empty/data

# The binary is static, and has the time-zone database inside it.
FROM scratch
COPY --from=build /image/ /
COPY --from=build --chown=65532:65532 /empty/ /
USER 65532:65532
WORKDIR /data
VOLUME /data
ENV PATH=/usr/local/bin STEPMARK_ADDR=0.0.0.0:8080 STEPMARK_DB=/data/stepmark.db
EXPOSE 8080
HEALTHCHECK --interval=30s --timeout=15s --start-period=1m CMD ["grader", "health"]
ENTRYPOINT ["grader"]
CMD ["serve"]
