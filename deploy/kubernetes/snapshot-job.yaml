# Saves the writer's graphs as the file that SNAPSHOT names. The writer goes on serving.
apiVersion: batch/v1
kind: Job
metadata:
  name: s3gnd-snapshot
spec:
  backoffLimit: 2
  ttlSecondsAfterFinished: 3600
  template:
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      # Links would set S3GND_* variables, which the server takes for its flags.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: snapshot
          image: s3gnd:0.1.0
          args: [snapshot, "/snapshots/$(SNAPSHOT)"]
          env:
            - {name: SNAPSHOT, value: first.zip}
            - {name: S3GND_SERVER, value: "s3gnd-writer:50051"}
            - name: S3GND_TOKEN
              valueFrom:
                secretKeyRef: {name: s3gnd-tokens, key: write}
          resources:
            requests: {cpu: 500m, memory: 512Mi}
            limits: {memory: 512Mi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: snapshots, mountPath: /snapshots}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: snapshots, persistentVolumeClaim: {claimName: s3gnd-snapshots}}
        - {name: tmp, emptyDir: {}}
