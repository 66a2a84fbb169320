package gwa

import "strings"

// A layout is written as its fields in order. A bare name is text, and name:how
// is read as the table in compile.go says. The fields from [name=A|B or
// [name!=A|B up to ] are there only if an earlier field has, or has not, one of
// those values. "stop" ends the known part.
const (
	numbered = "num:n name colour "
	topology = "topology:topology orient_node:n angle:n mesh_size:length "
	stages   = "time_1:n time_2:n time_3:n time_4:n dummy "
	element  = numbered + "type prop:prop group:n nodes:nodes orient_node:n orient_angle:n releases:releases "
	plate    = numbered + "type [type=LOAD stop ] axis:any analysis_material:n material_type grade:n design:n thickness:length " +
		"reference_surface ref_z:length added_mass:areaMass mod_bending:any mod_shear:any mod_in_plane:any mod_weight:any"
	elastic  = "nu:n G:stress rho:density alpha:expansion "
	material = "num:n material [material!=MAT.10|MAT.8 stop ] [material=MAT.10 name E:stress strength:stress " + elastic + "] " +
		"[material=MAT.8 name flag E:stress " + elastic + "] "
	concrete = material + "strength_type:strengthType cement_class fc:stress"
	beamLoad = "name list case:n axis:any projected direction "
	twoLoads = "position_1:position value_1:lineLoad position_2:position value_2:lineLoad"
)

// layoutText returns the layout of KEYWORD.version, or "". A keyword without a
// version stands for the latest, so it is listed only where that one is known.
func layoutText(keyword string) string {
	switch keyword {
	case "TITLE.1", "TITLE":
		return "title subtitle calculation job_number initials"
	case "UNIT_DATA.1", "UNIT_DATA":
		return "quantity unit factor:n"
	case "NODE.3", "NODE":
		return numbered + "x:length y:length z:length restraint axis:any mesh_size:length spring_prop:n mass_prop:n damper_prop:n"
	case "NODE.2":
		return numbered + "x:length y:length z:length grid [grid!=NO_GRID grid_plane:n datum:length line_a line_b ] axis:any restraint:restraint"
	case "EL.4", "EL":
		return element + "off_x1:length off_x2:length off_y:length off_z:length dummy member:n"
	case "EL.2":
		return element + "offset [offset!=NO_OFFSET|NO_OFF stop ] dummy"
	case "MEMB.8", "MEMB":
		return numbered + "type [type!=3D_GENERIC exposure ] [type=3D_GENERIC exposure:optional ] prop:n group:n " + topology +
			"is_intersector analysis_type fire:any [type=3D_GENERIC stop ] limiting_temperature:temperature " + stages +
			"[type=1D_GENERIC|BEAM|COLUMN|1D_VOID_CUTTER release_1:release release_2:release restraint_1 restraint_2 effective_length " +
			"[effective_length=EXPLICIT stop ] [effective_length=EFF_LEN lyy:position lzz:position llt:position ] load_height:length load_ref offset ] " +
			"[type=2D_GENERIC|SLAB|WALL|2D_VOID_CUTTER off_z:length auto_offset ]"
	case "MEMB.7":
		return numbered + "type prop:n group:n " + topology + "mesh_option analysis_type fire:any " + stages
	case "AXIS.1", "AXIS":
		return "num:n name type x:length y:length z:length x_axis:vector xy_plane:vector"
	case "GRID_PLANE.4", "GRID_PLANE":
		return "num:n name type axis:any elevation:length below:length above:length"
	case "LIST.1", "LIST":
		return "num:n name type definition"
	case "SECTION.7", "SECTION":
		return "num:n colour name member_type pool:n reference_point ref_y:length ref_z:length mass:lineMass fraction:n cost:n " +
			"left:any right:any slab:any components:n component [component=SECTION_COMP.4 component_name analysis_material:n material_type grade:n profile ]"
	case "PROP_SEC.3", "PROP_SEC":
		return numbered + "material_type grade:n analysis_material:n profile cost:n reference_point off_y:length off_z:length"
	case "PROP_SEC.2":
		return numbered + "type profile analysis_material:n material_type grade:n"
	case "PROP_SEC.1":
		return numbered + "analysis_material:any profile principal type cost:n explicit [explicit=PROP area:area I11:inertia I22:inertia J:inertia K11:n K22:n ]"
	case "PROP_2D.7", "PROP_2D.5", "PROP_2D":
		return plate
	case "PROP_2D.8":
		return numbered + "type [type=LOAD support edge:any ]"
	case "PROP_SPR.4", "PROP_SPR":
		return numbered + "type"
	case "PROP_SPR.3":
		return numbered + "axis:any type"
	case "MAT_ANAL.1", "MAT_ANAL":
		return "num:n model name colour [model=MAT_ELAS_ISO count:n E:stress nu:n rho:density alpha:expansion G:stress damping:n ]"
	case "MAT_STEEL.3", "MAT_STEEL":
		return material + "fy:yield fu:stress eps_p:n Eh:stress"
	case "MAT_CONCRETE.17", "MAT_CONCRETE.16", "MAT_CONCRETE":
		return concrete
	}
	return loadingText(keyword)
}

func loadingText(keyword string) string {
	switch keyword {
	case "LOAD_TITLE.2", "LOAD_TITLE":
		return "num:n name type source:any category direction include bridge"
	case "LOAD_TITLE.1":
		return "num:n name type bridge"
	case "LOAD_NODE.2", "LOAD_NODE":
		return "name list case:n axis:any direction value:pointLoad"
	case "LOAD_BEAM_POINT.2":
		return beamLoad + "position:position value:pointLoad"
	case "LOAD_BEAM_UDL.2":
		return beamLoad + "value:lineLoad"
	case "LOAD_BEAM_LINE.2":
		return beamLoad + "value_1:lineLoad value_2:lineLoad"
	case "LOAD_BEAM_PATCH.2", "LOAD_BEAM_TRILIN.2":
		return beamLoad + twoLoads
	case "LOAD_2D_FACE.2":
		return "name list case:n axis:any type projected direction [type=CONS value:pressure ] [type=GEN values:pressures ]"
	case "LOAD_2D_THERMAL.2":
		return "name list case:n type values:temperatures"
	case "LOAD_GRID_AREA.2":
		return "name grid_surface:n area polygon case:n axis:any projected direction value:pressure"
	case "LOAD_GRAVITY.3", "LOAD_GRAVITY":
		return "name list node_list case:n x:n y:n z:n"
	case "ANAL.1", "ANAL":
		return "num:n name task:n expression"
	case "COMBINATION.1", "COMBINATION":
		return "num:n name expression bridge note"
	case "USER_MOD_NODE.3", "USER_MOD_NODE":
		return "module:n node:n value:n"
	}
	return ""
}

// isKnown reports whether name is a keyword that starts a record.
func isKnown(name string) bool {
	return layoutText(name) != "" || strings.HasPrefix(name, "LOAD_") && layoutText(name+".2") != "" || strings.HasPrefix(name, "USER_MOD_")
}
