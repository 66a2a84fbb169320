package idsfacet

// mappings lists the IFC4 classes that IFC2X3 writes as a more general occurrence
// with a type: an IfcAirTerminal is an IfcFlowTerminal typed by an IfcAirTerminalType.
// The pairs are those of the IDS documentation of buildingSMART International Ltd.
var mappings = []struct {
	occurrence string
	names      []string
}{
	{"IfcFurnishingElement", []string{"IfcFurniture", "IfcSystemFurnitureElement"}},
	{"IfcDistributionControlElement", []string{"IfcActuator", "IfcAlarm", "IfcController", "IfcFlowInstrument", "IfcSensor"}},
	{"IfcEnergyConversionDevice", []string{
		"IfcAirToAirHeatRecovery", "IfcBoiler", "IfcChiller", "IfcCoil", "IfcCondenser", "IfcCooledBeam", "IfcCoolingTower",
		"IfcElectricGenerator", "IfcElectricMotor", "IfcEvaporativeCooler", "IfcEvaporator", "IfcHeatExchanger",
		"IfcHumidifier", "IfcMotorConnection", "IfcTransformer", "IfcTubeBundle", "IfcUnitaryEquipment",
	}},
	{"IfcFlowController", []string{
		"IfcAirTerminalBox", "IfcDamper", "IfcElectricTimeControl", "IfcFlowMeter", "IfcProtectiveDevice", "IfcSwitchingDevice",
		"IfcValve",
	}},
	{"IfcFlowFitting", []string{"IfcCableCarrierFitting", "IfcDuctFitting", "IfcJunctionBox", "IfcPipeFitting"}},
	{"IfcFlowMovingDevice", []string{"IfcCompressor", "IfcFan", "IfcPump"}},
	{"IfcFlowSegment", []string{"IfcCableCarrierSegment", "IfcCableSegment", "IfcDuctSegment", "IfcPipeSegment"}},
	{"IfcFlowStorageDevice", []string{"IfcElectricFlowStorageDevice", "IfcTank"}},
	{"IfcFlowTerminal", []string{
		"IfcAirTerminal", "IfcElectricAppliance", "IfcFireSuppressionTerminal", "IfcLamp", "IfcLightFixture", "IfcOutlet",
		"IfcSanitaryTerminal", "IfcSpaceHeater", "IfcStackTerminal", "IfcWasteTerminal",
	}},
	{"IfcFlowTreatmentDevice", []string{"IfcDuctSilencer", "IfcFilter"}},
	{"IfcElementComponent", []string{"IfcVibrationIsolator"}},
}

// mappedNames returns the IFC4 classes that a class of IFC2X3 can stand for.
func mappedNames(class string) []string {
	if class == "IfcDiscreteAccessory" { // IfcElementComponent itself is abstract
		class = "IfcElementComponent"
	}
	for _, m := range mappings {
		if m.occurrence == class {
			return m.names
		}
	}
	return nil
}
