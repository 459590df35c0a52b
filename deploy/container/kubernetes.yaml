# Three nodes with mutual TLS, and one run. From the repository's root, once the cluster can get
# the image phycache:local (see the Dockerfile):
#   ./phycache certs ~/phycache-tls
#   kubectl create secret generic phycache-tls --from-file="$HOME/phycache-tls"
#   kubectl apply -f deploy/container/kubernetes.yaml
#   kubectl wait --for=condition=complete job/phycache-run --timeout=10m
#   kubectl logs job/phycache-run
#
# It is one List because YAML anchors do not reach from one document into the next.
apiVersion: v1
kind: List
items:
  # Headless, because nodes call each other by their own addresses.
  - apiVersion: v1
    kind: Service
    metadata:
      name: phycache
    spec:
      clusterIP: None
      # A seed's name must resolve while the cluster is still forming.
      publishNotReadyAddresses: true
      selector: {app: phycache-node}
      ports:
        - {name: cluster, port: 2551}

  # StatefulSets give the seeds names that outlast their pods.
  - apiVersion: apps/v1
    kind: StatefulSet
    metadata:
      name: phycache-server
    spec:
      serviceName: phycache
      replicas: 1
      selector:
        matchLabels: {app: phycache-node, role: server}
      template:
        metadata:
          labels: {app: phycache-node, role: server}
        spec: &pod
          automountServiceAccountToken: false
          securityContext:
            runAsNonRoot: true
            runAsUser: 10001
            runAsGroup: 10001
            # A Secret's files belong to root, so the JVM reads them through this group.
            fsGroup: 10001
            seccompProfile: {type: RuntimeDefault}
          volumes:
            - name: tls
              secret: {secretName: phycache-tls, defaultMode: 0440}
            - name: tmp
              emptyDir: {}
          containers:
            - &jvm
              name: phycache
              image: phycache:local
              imagePullPolicy: IfNotPresent
              args:
                - node
                - --role=server
                # With IPv6, write [$(POD_IP)].
                - &bind --bind=$(POD_IP):2551
                # One of each role, so that a restarted server can find the others instead of
                # founding a second cluster.
                - &seeds --seed-nodes=phycache-server-0.phycache:2551,phycache-bs-0.phycache:2551,phycache-user-0.phycache:2551
                - --tls=/tls
              env:
                - name: POD_IP
                  valueFrom:
                    fieldRef: {fieldPath: status.podIP}
              # The heap is a share of the memory limit: see the Dockerfile. The JVM starts a thread for
              # each core of the CPU limit, and without one for each core of the machine.
              resources:
                requests: {cpu: 250m, memory: 1Gi}
                limits: {cpu: 2, memory: 1Gi}
              securityContext:
                allowPrivilegeEscalation: false
                readOnlyRootFilesystem: true
                capabilities: {drop: [ALL]}
              volumeMounts:
                - {name: tls, mountPath: /tls, readOnly: true}
                - {name: tmp, mountPath: /tmp}

  - apiVersion: apps/v1
    kind: StatefulSet
    metadata:
      name: phycache-bs
    spec:
      serviceName: phycache
      replicas: 1
      selector:
        matchLabels: {app: phycache-node, role: bs}
      template:
        metadata:
          labels: {app: phycache-node, role: bs}
        spec:
          <<: *pod
          containers:
            - <<: *jvm
              args: [node, --role=bs, *bind, *seeds, --tls=/tls]

  - apiVersion: apps/v1
    kind: StatefulSet
    metadata:
      name: phycache-user
    spec:
      serviceName: phycache
      replicas: 1
      selector:
        matchLabels: {app: phycache-node, role: user}
      template:
        metadata:
          labels: {app: phycache-node, role: user}
        spec:
          <<: *pod
          containers:
            - <<: *jvm
              args: [node, --role=user, *bind, *seeds, --tls=/tls]

  # A Job cannot be changed. For another run, delete it, edit its args, and apply this file again.
  - apiVersion: batch/v1
    kind: Job
    metadata:
      name: phycache-run
    spec:
      # The run replays by itself after losing a node, and bad input would only fail again.
      backoffLimit: 0
      template:
        metadata:
          labels: {app: phycache-run}
        spec:
          <<: *pod
          restartPolicy: Never
          containers:
            - <<: *jvm
              # The timeout allows for nodes whose image is still being pulled.
              args: [run, *bind, *seeds, --tls=/tls, --min-jvms=3, --timeout=300]
