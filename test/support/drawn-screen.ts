/** Runs a unit until its lines pass the check. Reading them is costly, so it looks only once a millisecond. */
export function untilShown({ rig, panelModel, until }, check) {
  let nextLook = 0
  let passed = false
  return until(() => {
    if (rig.micros >= nextLook) {
      nextLook = rig.micros + 1000
      passed = check(panelModel.lines())
    }
    return passed
  })
}
